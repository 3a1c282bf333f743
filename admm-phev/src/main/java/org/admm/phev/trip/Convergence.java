package org.admm.phev.trip;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.admm.api.Progress;

/** Collects the passes of the price search, given in kJ. */
final class Convergence implements Consumer<Progress> {
  final List<TripPlan.Iterate> iterates = new ArrayList<>();

  private final double kjPerLitre;
  private double lastFuel = Double.NaN;

  Convergence(double kjPerLitre) {
    this.kjPerLitre = kjPerLitre;
  }

  @Override
  public void accept(Progress progress) {
    // A pass over a part of the trip repeats the fuel.
    if (progress.method().equals("priceSearch") && progress.objective() != lastFuel) {
      add(progress.objective(), progress.lowerBound());
    }
  }

  void add(double fuel, double lowerBound) {
    lastFuel = fuel;
    iterates.add(
        new TripPlan.Iterate(
            iterates.size(), fuel / kjPerLitre, Math.max(0, lowerBound) / kjPerLitre));
  }
}

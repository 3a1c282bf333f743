package org.admm.phev.trip;

import java.util.ArrayList;
import java.util.List;
import org.admm.phev.internal.switched.PriceSearch;
import org.admm.phev.vehicle.Petrol;

/** Collects the planner's progress, given in kJ. */
final class Convergence implements PriceSearch.Observer {
  final List<TripPlan.Iterate> iterates = new ArrayList<>();

  @Override
  public void tried(double fuel, double lowerBound) {
    iterates.add(
        new TripPlan.Iterate(
            iterates.size(),
            fuel / Petrol.KJ_PER_LITRE,
            Math.max(0, lowerBound) / Petrol.KJ_PER_LITRE));
  }
}

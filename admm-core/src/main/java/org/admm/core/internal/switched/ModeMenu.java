package org.admm.core.internal.switched;

import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.modes.Choice;
import org.admm.core.internal.modes.Dwell;
import org.admm.core.internal.modes.beam.Menu;
import org.admm.core.internal.modes.beam.Moves;
import org.admm.linalg.internal.Vectors;

/**
 * The moves of a switched input: in each mode its ends, its best at the prices, and the nearest to
 * the reference.
 */
record ModeMenu(Corners corners, Restriction restriction, int s, Iterate reference, int inputs)
    implements Menu {
  @Override
  public void list(int k, int mode, double price, double directPrice, Moves moves) {
    Choice choice = corners.input.choices[mode];
    if (!restriction.allows(s, k, mode)) {
      return;
    }
    double from = corners.lower(choice, k);
    double to = corners.upper(choice, k);
    double best = choice.bestInput(k, price, directPrice, from, to);
    double near = Vectors.clip(reference.u[k * inputs + corners.input.index], from, to);
    for (double u : new double[] {from, Math.min(best, near), Math.max(best, near), to}) {
      moves.add(u, choice.map(k, u), choice.cost(k, u), true);
    }
  }

  @Override
  public int modes() {
    return corners.input.choices.length;
  }

  @Override
  public boolean hasMemory() {
    return corners.input.hasMemory();
  }

  @Override
  public Dwell start() {
    return corners.input.start;
  }

  @Override
  public double switchCost(int before, int after) {
    return corners.input.switchCost[before * modes() + after];
  }

  @Override
  public int minimumStages(int mode, int k) {
    return corners.input.choices[mode].minimumStages(k);
  }
}

package org.admm.core.internal.schedule;

import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.modes.Dwell;
import org.admm.core.internal.modes.ModeData;
import org.admm.core.internal.modes.beam.InputSamples;
import org.admm.core.internal.modes.beam.Sampler;
import org.admm.linalg.internal.Vectors;

/**
 * The moves of a switched input: in each mode its ends, its best at the prices, and the nearest to
 * the reference.
 */
record ModeSampler(Vertices vertices, Domain domain, int s, Iterate reference, int inputs)
    implements Sampler {
  @Override
  public void list(int k, int mode, double price, double directPrice, InputSamples moves) {
    ModeData choice = vertices.input.choices[mode];
    if (!domain.allows(s, k, mode)) {
      return;
    }
    double from = vertices.lower(choice, k);
    double to = vertices.upper(choice, k);
    double best = choice.bestInput(k, price, directPrice, from, to);
    double near = Vectors.clip(reference.u[k * inputs + vertices.input.index], from, to);
    for (double u : new double[] {from, Math.min(best, near), Math.max(best, near), to}) {
      moves.add(u, choice.map(k, u), choice.cost(k, u), true);
    }
  }

  @Override
  public int modes() {
    return vertices.input.choices.length;
  }

  @Override
  public boolean hasMemory() {
    return vertices.input.hasMemory();
  }

  @Override
  public Dwell start() {
    return vertices.input.start;
  }

  @Override
  public double switchCost(int before, int after) {
    return vertices.input.switchCost[before * modes() + after];
  }

  @Override
  public int minimumStages(int mode, int k) {
    return vertices.input.choices[mode].minimumStages(k);
  }
}

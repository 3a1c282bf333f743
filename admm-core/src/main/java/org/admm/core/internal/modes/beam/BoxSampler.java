package org.admm.core.internal.modes.beam;

import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;

/**
 * The moves of an input that has only the problem's box, cost and map: even samples, and the
 * reference. An infinite end is cut far from that.
 */
public record BoxSampler(Model model, Iterate reference, int input, int cells) implements Sampler {
  private static final double FAR = 100;

  @Override
  public void list(int k, int mode, double price, double directPrice, InputSamples moves) {
    double near = reference.u[k * model.problem.inputs() + input];
    for (int cell = 0; cell <= cells; cell++) {
      if (cell > 0 && near > sample(k, cell - 1) && near < sample(k, cell)) {
        add(k, near, moves);
      }
      add(k, sample(k, cell), moves);
    }
  }

  /** Returns the input at the start of a cell. */
  public double sample(int k, int cell) {
    int e = k * model.problem.inputs() + input;
    double near = reference.u[e];
    double size = model.scaling.inputSize[input];
    double reach = size > 0 ? 2 * size : FAR * (1 + Math.abs(near));
    double from = Double.isFinite(model.inputs.lower[e]) ? model.inputs.lower[e] : near - reach;
    double to = Double.isFinite(model.inputs.upper[e]) ? model.inputs.upper[e] : near + reach;
    return Math.min(to, from + (to - from) * cell / cells);
  }

  private void add(int k, double u, InputSamples moves) {
    moves.add(u, model.problem.inputMap(k, input, u), model.problem.inputCost(k, input, u), true);
  }
}

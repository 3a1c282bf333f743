package org.admm.core.internal.admm;

import org.admm.core.internal.model.Derivatives;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.part.Split;

/** The two residuals by which the paper judges a pass. */
final class PaperResiduals {
  private final Model model;
  private final Iterate iterate;
  private final Split split;
  private final Lazy<Derivatives> map;
  private final double[] before;

  PaperResiduals(Model model, Iterate iterate, Split split) {
    this.model = model;
    this.iterate = iterate;
    this.split = split;
    map = new Lazy<>(() -> new Derivatives(model, Derivatives.Of.INPUT_MAP));
    before = new double[iterate.u.length];
  }

  /** Notes the inputs' centre before a projection. */
  void mark() {
    System.arraycopy(split.centre, 0, before, 0, model.inputs.count);
  }

  /** Returns the distance of the answer from the centre. */
  double primal() {
    double sum = 0;
    for (int e = 0; e < model.entries(); e++) {
      sum += (split.answer[e] - split.centre[e]) * (split.answer[e] - split.centre[e]);
    }
    return Math.sqrt(sum);
  }

  /** Returns ‖ρ₁ ∂b(u)ᵀ Δv‖₂. */
  double dual() {
    Derivatives derivatives = map.get();
    derivatives.measure(iterate.u);
    double sum = 0;
    for (int e = 0; e < model.inputs.count; e++) {
      double term = split.penalty[e] * derivatives.slope[e] * (split.centre[e] - before[e]);
      sum += term * term;
    }
    return Math.sqrt(sum);
  }
}

package org.admm.core.internal.model;

import org.jspecify.annotations.Nullable;

/**
 * A {@link LinearQuadratic} step in which an input stands for b(u), as it does for the subproblems.
 * Where an output depends on u itself, it converts by the slopes of b.
 */
public final class MappedSystem {
  public final LinearQuadratic recursion;

  private final Model model;
  private final double[] curvature;
  private final double[] gradient;
  private double @Nullable [] slopes;

  public MappedSystem(Model model, LinearQuadratic recursion) {
    this.model = model;
    this.recursion = recursion;
    curvature = new double[model.outputs.rows.count > 0 ? model.capacity() : 0];
    gradient = new double[curvature.length];
  }

  public void prepare() {
    recursion.prepare();
  }

  /** Factors, with the slopes that {@link EntryPrices#slopes} gives. */
  public void factor(double[] given, double @Nullable [] slopes) {
    this.slopes = slopes;
    if (slopes != null) {
      System.arraycopy(given, 0, curvature, 0, model.entries());
      for (int e = 0; e < model.inputs.count; e++) {
        curvature[e] *= slopes[e] * slopes[e];
      }
    }
    recursion.factor(slopes == null ? given : curvature, slopes);
  }

  public void solve(double[] given, double @Nullable [] defect, double[] step) {
    double[] by = slopes;
    if (by == null) {
      recursion.solve(given, defect, step);
      return;
    }
    System.arraycopy(given, 0, gradient, 0, model.entries());
    for (int e = 0; e < model.inputs.count; e++) {
      gradient[e] *= by[e];
    }
    recursion.solve(gradient, defect, step);
    for (int e = 0; e < model.inputs.count; e++) {
      step[e] *= by[e];
    }
  }

  public void prices(double[] given, double[] step, double[] costates, double[] outputPrices) {
    recursion.prices(given, step, costates, outputPrices);
  }
}

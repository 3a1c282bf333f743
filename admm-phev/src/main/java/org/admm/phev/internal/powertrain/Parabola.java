package org.admm.phev.internal.powertrain;

/** The power {@code quadratic·P² + linear·P + constant} that a machine takes in to give P. */
public record Parabola(double quadratic, double linear, double constant) implements Machine {
  @Override
  public double at(double power) {
    return (quadratic * power + linear) * power + constant;
  }

  /** It has no kink, but a table should hold the power at which it is most efficient. */
  @Override
  public double[] knots() {
    return new double[] {constant > 0 ? Math.sqrt(constant / quadratic) : 0};
  }

  @Override
  public double powerDrawing(double electric, double limit) {
    double rest = electric - constant;
    double root =
        2 * rest / (linear + Math.sqrt(Math.max(0, linear * linear + 4 * quadratic * rest)));
    return limit > 0 ? Math.min(limit, root) : Math.max(limit, root);
  }
}

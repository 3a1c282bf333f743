package org.admm.phev.internal.powertrain;

/** A machine whose efficiency is linear in its power between knots. */
record Converter(Curve efficiency) implements Machine {
  static final Converter LOSSLESS = new Converter(Curve.constant(1));

  @Override
  public double at(double power) {
    return power > 0 ? power / efficiency.at(power) : power * efficiency.at(power);
  }

  @Override
  public double[] knots() {
    return efficiency.knots();
  }

  @Override
  public double powerDrawing(double electric, double limit) {
    if (electric * limit <= 0) {
      return 0;
    }
    double[] knots = knots();
    for (double from = 0, to; from != limit; from = to) {
      to = Curve.next(knots, from, limit);
      if (Math.abs(at(to)) >= Math.abs(electric)) {
        // Here the efficiency is a + b·power.
        double b = (efficiency.at(to) - efficiency.at(from)) / (to - from);
        double a = efficiency.at(from) - b * from;
        double power =
            limit > 0
                ? electric * a / (1 - electric * b)
                : 2 * electric / (a + Math.sqrt(Math.max(0, a * a + 4 * b * electric)));
        return Double.isNaN(power)
            ? from
            : Math.max(Math.min(from, to), Math.min(Math.max(from, to), power));
      }
    }
    return limit;
  }

  /** Returns the power down to a limit that returns the most. Braking harder can return less. */
  double bestGenerating(double limit) {
    double[] knots = knots();
    double best = 0;
    for (double from = 0, to; from != limit; from = to) {
      to = Curve.next(knots, from, limit);
      double b = (efficiency.at(to) - efficiency.at(from)) / (to - from);
      double vertex = b > 0 ? (from - efficiency.at(from) / b) / 2 : to;
      double power = Math.max(to, Math.min(from, vertex));
      best = at(power) < at(best) ? power : best;
    }
    return best;
  }
}

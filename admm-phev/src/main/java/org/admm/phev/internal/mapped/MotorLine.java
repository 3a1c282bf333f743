package org.admm.phev.internal.mapped;

/** The motor at one speed: the electric power that it draws for each power at its shaft. */
final class MotorLine {
  final MapLine efficiency;

  MotorLine(MapLine efficiency) {
    this.efficiency = efficiency;
  }

  double drawn(double power) {
    return power > 0 ? power / efficiency.at(power) : power * efficiency.at(power);
  }

  /** Returns the first power on the way from 0 to a limit that draws this, or else the limit. */
  double powerDrawing(double electric, double limit) {
    if (electric * limit <= 0) {
      return 0;
    }
    for (double from = 0, to; from != limit; from = to) {
      to = efficiency.next(from, limit);
      if (Math.abs(drawn(to)) >= Math.abs(electric)) {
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
    double best = 0;
    for (double from = 0, to; from != limit; from = to) {
      to = efficiency.next(from, limit);
      double b = (efficiency.at(to) - efficiency.at(from)) / (to - from);
      double vertex = b > 0 ? (from - efficiency.at(from) / b) / 2 : to;
      double power = Math.max(to, Math.min(from, vertex));
      best = drawn(power) < drawn(best) ? power : best;
    }
    return best;
  }
}

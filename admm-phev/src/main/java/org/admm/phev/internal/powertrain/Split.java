package org.admm.phev.internal.powertrain;

import java.util.ArrayList;
import java.util.List;
import org.admm.phev.internal.table.Knots;
import org.jspecify.annotations.Nullable;

/**
 * The ways to meet one stage's demand in one gear, with the engine running or off. Immutable.
 *
 * <p>They are tabulated by the power u of the engine, or of a plug. With neither there is one
 * point. An engine that is free of the shaft has a {@link Line} for each speed, and then the table
 * holds the best of them for each power at the battery's terminals.
 */
public final class Split {
  /** The points that are kept of several lines, at most. */
  private static final int BINS = 64;

  /** By point: u, which rises, and the fuel, the cost and the power at the terminals. */
  public final double[] power;

  public final double[] fuel;
  public final double[] cost;
  public final double[] terminals;

  /** The line of each point, or the only one. It also holds on the way down to the point before. */
  private final Line[] lines;

  private Split(Line[] lines, double[] power) {
    this.lines = lines;
    this.power = power;
    fuel = new double[power.length];
    terminals = new double[power.length];
    cost = lines[0].isPriced() ? new double[power.length] : fuel;
    for (int i = 0; i < power.length; i++) {
      fuel[i] = line(i).fuel(power[i]);
      terminals[i] = line(i).terminals(power[i]);
      cost[i] = line(i).cost(power[i], fuel[i], terminals[i]);
    }
  }

  static Split of(Line line) {
    return new Split(new Line[] {line}, line.points());
  }

  static Split of(Powertrain powertrain, List<Line> lines) {
    return lines.size() == 1 ? of(lines.get(0)) : envelope(powertrain, lines);
  }

  private record Point(Line line, double power, double terminals, double fuel, double net) {}

  /**
   * Keeps the point of least fuel, that of most charge, and in each bin of power at the terminals
   * the best at the usual price of energy. The bins are narrow, so that price hardly matters.
   */
  private static Split envelope(Powertrain powertrain, List<Line> lines) {
    List<Point> all = new ArrayList<>();
    for (Line line : lines) {
      for (double u : line.points()) {
        double drawn = line.terminals(u);
        if (u == line.lower || line.allows(drawn)) {
          double burnt = line.fuel(u);
          all.add(new Point(line, u, drawn, burnt, burnt + powertrain.bestFuelRatio * drawn));
        }
      }
    }
    Point first = all.get(0);
    Point last = first;
    for (Point point : all) {
      first = point.fuel < first.fuel ? point : first;
      // Many lines end at the battery's limit, and differ there only by rounding.
      boolean level = Math.abs(point.terminals - last.terminals) < Line.ROUNDING;
      last = (level ? point.fuel < last.fuel : point.terminals < last.terminals) ? point : last;
    }
    var bins = new Point[BINS];
    double width = (first.terminals - last.terminals) / BINS;
    for (Point point : all) {
      int bin = (int) ((first.terminals - point.terminals) / width);
      if (point.terminals < first.terminals && bin < BINS && point.power < last.power) {
        bins[bin] = bins[bin] == null || point.net < bins[bin].net ? point : bins[bin];
      }
    }
    List<Point> kept = new ArrayList<>(List.of(first.power < last.power ? first : last));
    for (Point point : bins) {
      if (point != null && point.power > kept.get(0).power) {
        append(kept, point);
      }
    }
    if (first.power < last.power) {
      kept.add(last);
    }
    return new Split(
        kept.stream().map(Point::line).toArray(Line[]::new),
        kept.stream().mapToDouble(Point::power).toArray());
  }

  /** A point that gives more charge for less of the engine's power ousts the worse of the two. */
  private static void append(List<Point> kept, Point point) {
    int end = kept.size();
    while (kept.get(end - 1).power >= point.power) {
      if (kept.get(--end).net < point.net) {
        return;
      }
    }
    kept.subList(end, kept.size()).clear();
    kept.add(point);
  }

  public int last() {
    return power.length - 1;
  }

  /** Returns the nearest u that is allowed. */
  public double clip(double u) {
    double within = u > power[0] ? Math.min(u, power[last()]) : power[0];
    return lines.length == 1 ? within : Math.max(within, lineAt(within).lower);
  }

  /** Returns the power at the terminals for a u that is allowed. */
  public double terminalsAt(double u) {
    return lineAt(u).terminals(u);
  }

  public double costAt(double u) {
    Line line = lineAt(u);
    return line.cost(u, line.fuel(u), line.terminals(u));
  }

  /** See {@link Line#operation}. */
  public Operation operation(double u, double limitedTerminals) {
    return lineAt(u).operation(u, limitedTerminals);
  }

  /** Returns the least u that draws no more than this at the terminals, or else the greatest. */
  public double powerFor(double atTerminals) {
    int i = 0;
    while (i < last() && terminals[i] > atTerminals + Line.ROUNDING / 100) {
      i++;
    }
    if (i == 0 || terminals[i] >= atTerminals) {
      return power[i];
    }
    double from = Math.max(line(i).lower, Math.nextUp(power[i - 1]));
    return line(i).powerFor(atTerminals, from, power[i]);
  }

  /** Returns the u at which the engine is most efficient. */
  public double bestPower() {
    int best = 0;
    for (int i = 1; i < power.length; i++) {
      best = power[i] * fuel[best] > power[best] * fuel[i] ? i : best;
    }
    return power[best];
  }

  /** Returns the point whose cost, less its gain of energy at a price, is least. */
  public int bestPoint(Pack.Losses losses, double price) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < power.length; i++) {
      double net = netCost(i, losses, price);
      best = net < least ? i : best;
      least = net < least ? net : least;
    }
    return best;
  }

  public double netCost(int point, Pack.Losses losses, double price) {
    return cost[point] - price * losses.gain(terminals[point]);
  }

  /** Returns the cost and the terminals as quadratics in u, if that is exactly what they are. */
  public @Nullable List<Parabola> parabolas() {
    return cost == fuel ? lines[0].parabolas() : null;
  }

  /** Returns the least net cost of one line, also between its points. */
  double leastNetCost(Pack.Losses losses, double price) {
    Line line = lines[0];
    double left = netCost(0, losses, price);
    // The brakes may spare the battery its wear.
    double least = terminals[0] < 0 ? Math.min(left, fuel[0]) : left;
    for (int i = 1; i < power.length; i++) {
      // Within a cell the net cost is smooth, and a parabola finds how far it sags.
      double u = (power[i - 1] + power[i]) / 2;
      double drawn = line.terminals(u);
      double middle = line.cost(u, line.fuel(u), drawn) - price * losses.gain(drawn);
      double right = netCost(i, losses, price);
      double bend = left + right - 2 * middle;
      double rise = right - left;
      least =
          Math.min(least, Math.abs(rise) < 2 * bend ? middle - rise * rise / (8 * bend) : right);
      left = right;
    }
    return Math.min(least, left - fuel[last()] + line.leastFuelBeyond());
  }

  private Line line(int point) {
    return lines[lines.length == 1 ? 0 : point];
  }

  private Line lineAt(double u) {
    int below = lines.length == 1 ? 0 : Knots.below(power, u);
    return line(u > power[below] && below < last() ? below + 1 : below);
  }
}

package org.admm.phev.io.internal.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.admm.phev.io.internal.cell.Notes;
import org.admm.phev.vehicle.MachineMap;

/** Puts the points of a map on a full grid. Points that fill one already keep their values. */
final class Gridding {
  /** Measured speeds within this share of their range are one sweep of the test bench. */
  private static final double SAME_SWEEP = 0.015;

  private static final int LEAST_IN_A_SWEEP = 3;
  private static final int MOST_TORQUES = 200;
  private static final int EVEN_KNOTS = 41;

  private Gridding() {}

  static MachineMap through(List<Point> points, boolean ofFuel, Notes notes) {
    List<List<Point>> sweeps = sweeps(points, 0);
    if (!areSweeps(sweeps, points, 2)) {
      sweeps = sweeps(points, SAME_SWEEP);
      if (!areSweeps(sweeps, points, LEAST_IN_A_SWEEP)) {
        notes.warn("the points lie on no lines of speed, so a grid is interpolated between them");
        return Scatter.onGrid(points, even(points, Point::speed), even(points, Point::torque));
      }
    }
    double[] torques = points.stream().mapToDouble(Point::torque).sorted().distinct().toArray();
    torques = torques.length > MOST_TORQUES ? even(points, Point::torque) : torques;
    double[] speeds = new double[sweeps.size()];
    double[][] values = new double[speeds.length][];
    for (int i = 0; i < speeds.length; i++) {
      List<Point> sweep = sweeps.get(i);
      double first = sweep.get(0).speed();
      speeds[i] =
          first
              + sweep.stream().mapToDouble(point -> point.speed() - first).average().orElseThrow();
      NavigableMap<Double, Double> known =
          sweep.stream()
              .collect(
                  Collectors.groupingBy(
                      Point::torque, TreeMap::new, Collectors.averagingDouble(Point::value)));
      values[i] = Arrays.stream(torques).map(torque -> along(known, torque, ofFuel)).toArray();
    }
    return new MachineMap(speeds, torques, values);
  }

  /** Above the last point the efficiency stays, so the fuel grows with the torque. */
  private static double along(NavigableMap<Double, Double> known, double torque, boolean ofFuel) {
    Map.Entry<Double, Double> below = known.floorEntry(torque);
    Map.Entry<Double, Double> above = known.higherEntry(torque);
    if (below == null) {
      return known.firstEntry().getValue();
    }
    if (above == null) {
      return below.getValue() * (ofFuel && below.getKey() > 0 ? torque / below.getKey() : 1);
    }
    double share = (torque - below.getKey()) / (above.getKey() - below.getKey());
    return below.getValue() + share * (above.getValue() - below.getValue());
  }

  private static List<List<Point>> sweeps(List<Point> points, double tolerance) {
    List<Point> sorted = points.stream().sorted(Comparator.comparingDouble(Point::speed)).toList();
    double width = tolerance * (sorted.get(sorted.size() - 1).speed() - sorted.get(0).speed());
    List<List<Point>> sweeps = new ArrayList<>();
    for (int from = 0, to = 0; from < sorted.size(); from = to) {
      while (to < sorted.size() && sorted.get(to).speed() <= sorted.get(from).speed() + width) {
        to++;
      }
      sweeps.add(sorted.subList(from, to));
    }
    return sweeps;
  }

  /**
   * True sweeps each start near the lowest torque, and have several points. The first and the last
   * may be short, as a machine's range is there.
   */
  private static boolean areSweeps(List<List<Point>> sweeps, List<Point> points, int least) {
    DoubleSummaryStatistics all =
        points.stream().mapToDouble(point -> Math.abs(point.torque())).summaryStatistics();
    double low = all.getMin() + (all.getMax() - all.getMin()) / 4;
    boolean fewerThanScatter = sweeps.size() <= 2 || sweeps.size() * least <= points.size();
    return fewerThanScatter
        && sweeps.stream()
            .skip(1)
            .limit(Math.max(0, sweeps.size() - 2))
            .allMatch(
                sweep ->
                    sweep.size() >= least
                        && sweep.stream().anyMatch(point -> Math.abs(point.torque()) <= low));
  }

  private static double[] even(List<Point> points, ToDoubleFunction<Point> axis) {
    DoubleSummaryStatistics range = points.stream().mapToDouble(axis).summaryStatistics();
    return IntStream.range(0, EVEN_KNOTS)
        .mapToDouble(i -> range.getMin() + (range.getMax() - range.getMin()) * i / (EVEN_KNOTS - 1))
        .distinct()
        .toArray();
  }
}

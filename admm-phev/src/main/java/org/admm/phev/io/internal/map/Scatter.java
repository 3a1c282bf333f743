package org.admm.phev.io.internal.map;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.admm.core.io.internal.Refusal;
import org.admm.phev.vehicle.MachineMap;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** Interpolates between scattered points, by a plane that is fitted to those near each knot. */
final class Scatter {
  /** Weights stop growing this near a knot, as a share of the map's size, which evens out noise. */
  private static final double NEAREST = 0.02;

  private Scatter() {}

  static MachineMap onGrid(List<Point> points, double[] speeds, double[] torques) {
    double width = speeds[speeds.length - 1] - speeds[0];
    double height = torques[torques.length - 1] - torques[0];
    if (width == 0 || height == 0) {
      throw new Refusal("its points lie on one line, so they make no map");
    }
    DoubleSummaryStatistics range = points.stream().mapToDouble(Point::value).summaryStatistics();
    double[][] values = new double[speeds.length][torques.length];
    for (int i = 0; i < speeds.length; i++) {
      for (int j = 0; j < torques.length; j++) {
        double value = planeAt(points, speeds[i], torques[j], width, height);
        values[i][j] = Math.max(range.getMin(), Math.min(range.getMax(), value));
      }
    }
    return new MachineMap(speeds, torques, values);
  }

  private static double planeAt(
      List<Point> points, double speed, double torque, double width, double height) {
    double[][] normal = new double[3][3];
    double[] right = new double[3];
    for (Point point : points) {
      double[] terms = {1, (point.speed() - speed) / width, (point.torque() - torque) / height};
      double squared = terms[1] * terms[1] + terms[2] * terms[2] + NEAREST * NEAREST;
      double weight = 1 / (squared * squared * squared);
      for (int a = 0; a < 3; a++) {
        right[a] += weight * terms[a] * point.value();
        for (int b = 0; b < 3; b++) {
          normal[a][b] += weight * terms[a] * terms[b];
        }
      }
    }
    return new SingularValueDecomposition(new Array2DRowRealMatrix(normal, false))
        .getSolver()
        .solve(new ArrayRealVector(right, false))
        .getEntry(0);
  }
}

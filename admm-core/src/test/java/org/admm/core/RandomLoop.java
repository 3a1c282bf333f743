package org.admm.core;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.Quadratic;
import org.admm.api.Settings;
import org.admm.api.Status;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A synthetic plant that is at most marginally stable, kicked out of its bounds twice and then left
 * to rest.
 */
final class RandomLoop {
  private static final int STEPS = 400;

  /** Distances are from the setpoint, in the largest state. */
  record Run(double distance, double furthest, Set<Status> statuses) {}

  private final int n;
  private final int m;
  private final double[] a;
  private final double[] b;
  private final double[] setpoint;
  private final double[][] kicks;
  private final ControlProblem problem;

  RandomLoop(long seed, double offset) {
    SplittableRandom random = new SplittableRandom(seed);
    n = random.nextInt(1, 5);
    m = random.nextInt(1, 3);
    // A rotation by Cayley's transform, which may be damped.
    var minus = CommonOps_DDRM.identity(n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        minus.set(i, j, random.nextDouble(-0.15, 0.15));
        minus.set(j, i, -minus.get(i, j));
      }
    }
    var rotation = new DMatrixRMaj(n, n);
    CommonOps_DDRM.solve(minus, CommonOps_DDRM.transpose(minus, null), rotation);
    CommonOps_DDRM.scale(random.nextBoolean() ? 1 : random.nextDouble(0.9, 1), rotation);
    a = rotation.data;
    b = Family.each(n * m, e -> random.nextDouble(-0.3, 0.3));
    setpoint = Family.each(n, i -> offset * random.nextDouble(-1, 1));
    kicks =
        new double[][] {
          Family.each(n, i -> random.nextDouble(-2, 2)),
          Family.each(n, i -> random.nextDouble(-2, 2))
        };
    double[] room =
        Family.each(
            n,
            i -> random.nextInt(4) == 0 ? Double.POSITIVE_INFINITY : random.nextDouble(0.3, 1.5));
    problem =
        ControlProblem.horizon(random.nextInt(8, 40))
            .initialState(setpoint)
            .inputs(m)
            .set(Field.A, a)
            .set(Field.B, b)
            .disturbance(Family.each(n, i -> setpoint[i] - row(a, i, setpoint)))
            .inputBounds(-1, 1)
            .stateBounds(
                Family.each(n, i -> setpoint[i] - room[i]),
                Family.each(n, i -> setpoint[i] + room[i]))
            .inputCost(
                Quadratic.weights(Family.each(m, j -> Math.pow(10, random.nextDouble(-2, 0)))))
            .stateCost(
                Quadratic.tracking(
                    setpoint, Family.each(n, i -> Math.pow(10, random.nextDouble(-1, 1)))))
            .build();
  }

  Run run(Settings settings) {
    Controller controller = Admm.builder().settings(settings).build().recedingController(problem);
    Set<Status> statuses = EnumSet.noneOf(Status.class);
    double[] deviation = new double[n];
    double distance = 0;
    double furthest = 0;
    for (int k = 0; k < STEPS; k++) {
      double[] now = k == 0 || k == 60 ? kicks[k / 60] : deviation;
      double[] u = controller.step(Family.each(n, i -> setpoint[i] + now[i]));
      statuses.add(controller.status());
      deviation = Family.each(n, i -> row(a, i, now) + row(b, i, u));
      distance = Arrays.stream(deviation).map(Math::abs).max().orElseThrow();
      furthest = Math.max(furthest, distance);
    }
    return new Run(distance, furthest, statuses);
  }

  private static double row(double[] matrix, int i, double[] vector) {
    return IntStream.range(0, vector.length)
        .mapToDouble(j -> matrix[i * vector.length + j] * vector[j])
        .sum();
  }
}

package org.admm.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.admm.api.Conflict;
import org.admm.api.ControlProblem;
import org.admm.api.Quadratic;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.StageSet;
import org.admm.api.Status;

/** Each curved set is compared with the polygons inside and around it, which are plain outputs. */
class SetsTest {
  private static final int SIDES = 90;

  /** A point in a plane, whose three inputs push it along x, along y, and do nothing. */
  private static ControlProblem.Builder plane(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return ControlProblem.horizon(random.nextInt(3, 12))
        .dynamics(new double[][] {{1, 0.1}, {-0.1, 1}}, new double[][] {{0.3, 0, 0}, {0, 0.3, 0}})
        .initialState(random.nextDouble(-0.5, 0.5), random.nextDouble(-0.5, 0.5))
        .inputCost(Quadratic.weights(0.1, random.nextDouble(0.01, 1), 0.2))
        .stateCost(
            Quadratic.tracking(
                new double[] {random.nextDouble(1, 3), random.nextDouble(-3, 3)},
                new double[] {1, random.nextDouble(0.1, 3)}));
  }

  private static double[][] polygon(int width, double third) {
    return IntStream.range(0, SIDES)
        .mapToObj(
            s ->
                Arrays.copyOf(
                    new double[] {
                      Math.cos(2 * Math.PI * s / SIDES), Math.sin(2 * Math.PI * s / SIDES), third
                    },
                    width))
        .toArray(double[][]::new);
  }

  private static double optimum(
      ControlProblem.Builder problem, double[][] c, double[][] d, double limit) {
    Solution solution =
        Admm.solver(
                problem
                    .outputs(c, d)
                    .outputBounds(
                        Family.each(SIDES, s -> Double.NEGATIVE_INFINITY),
                        Family.each(SIDES, s -> limit))
                    .build())
            .solve();
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    return solution.objective();
  }

  private static Solution solveBetween(
      ControlProblem.Builder problem, boolean polish, double around, double inside) {
    Solution solution = Admm.solver(problem.build(), Settings.tuned().withPolish(polish)).solve();
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.objective()).isBetween(around * (1 - 2e-6), inside * (1 + 2e-6));
    assertThat(solution.iterations()).isLessThan(1000);
    return solution;
  }

  @Property(tries = 25, seed = "1")
  void aBallOfInputs(@ForAll long seed, @ForAll boolean polish) {
    double[][] none = {};
    Solution solution =
        solveBetween(
            plane(seed).inputSet(StageSet.ball(1, 0, 1)),
            polish,
            optimum(plane(seed), none, polygon(3, 0), 1),
            optimum(plane(seed), none, polygon(3, 0), Math.cos(Math.PI / SIDES)));

    assertThat(Arrays.stream(solution.inputs())).allMatch(u -> Math.hypot(u[0], u[1]) <= 1 + 1e-5);
  }

  @Property(tries = 25, seed = "2")
  void aBallOfStatesKeepsTheirStatedCost(@ForAll long seed, @ForAll boolean polish) {
    double[][] none = {};
    Solution solution =
        solveBetween(
            plane(seed).stateSet(StageSet.ball(1, 0, 1)),
            polish,
            optimum(plane(seed), polygon(2, 0), none, 1),
            optimum(plane(seed), polygon(2, 0), none, Math.cos(Math.PI / SIDES)));

    assertThat(Arrays.stream(solution.states())).allMatch(x -> Math.hypot(x[0], x[1]) <= 1 + 1e-5);
  }

  @Property(tries = 25, seed = "3")
  void aConeOfInputs(@ForAll long seed, @ForAll boolean polish) {
    double[][] none = {};
    solveBetween(
        plane(seed).inputSet(StageSet.cone(0.5, 2, 0, 1)),
        polish,
        optimum(plane(seed), none, polygon(3, -0.5), 0),
        optimum(plane(seed), none, polygon(3, -0.5 * Math.cos(Math.PI / SIDES)), 0));
  }

  @Property(tries = 10, seed = "4")
  void halfSpacesAreOutputs(@ForAll long seed, @ForAll boolean polish) {
    double optimum = optimum(plane(seed), polygon(2, 0), new double[0][], 1);

    solveBetween(
        plane(seed).stateSet(StageSet.halfSpaces(polygon(2, 0), Family.each(SIDES, s -> 1))),
        polish,
        optimum,
        optimum);
  }

  @Property(tries = 10, seed = "5")
  void aProjectionOfYourOwnIsAllThatASetNeeds(@ForAll long seed, @ForAll boolean polish) {
    double optimum = Admm.solver(plane(seed).stateBounds(-0.8, 0.8).build()).solve().objective();
    StageSet square =
        StageSet.of(
            (k, point) -> Arrays.setAll(point, i -> Math.max(-0.8, Math.min(0.8, point[i]))), 0, 1);

    solveBetween(plane(seed).stateSet(square), polish, optimum, optimum);
  }

  @Example
  void aSetThatIsOutOfReachIsNamed() {
    Solution solution =
        Admm.solver(
                plane(1)
                    .inputBounds(-1, 1)
                    .stateSet(StageSet.ball(new double[] {5, 5}, 1, 0, 1))
                    .build())
            .solve();

    assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(solution.conflict()).contains(new Conflict(Conflict.Kind.SET, 0, 0));
  }
}

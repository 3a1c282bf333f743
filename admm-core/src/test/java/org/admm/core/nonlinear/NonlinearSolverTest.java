package org.admm.core.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.Quadratic;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.StageSet;
import org.admm.api.Status;
import org.admm.api.spi.InputSubproblem;
import org.admm.core.Admm;
import org.admm.core.Solver;
import org.admm.core.coupling.DenseCoupling;
import org.admm.core.io.ProblemFile;
import org.admm.core.stopping.StoppingRules;
import org.admm.core.subproblem.StandardInputs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NonlinearSolverTest {
  private static final String ON_OFF =
      ", 'modes': [{'input': 0, %s 'choices': [{'name': 'off', 'lower': 0, 'upper': 0 %2$s},"
          + " {'name': 'on', 'lower': 1, 'upper': 1 %2$s}]}]";

  @Test
  void theReferenceProblemsReachTheirKnownOptima() throws IOException {
    Path folder = Path.of("../../shared/nonlinear");
    assumeTrue(Files.isDirectory(folder));
    List<String> rows = Files.readAllLines(folder.resolve("expected.csv"));
    assertThat(rows).hasSizeGreaterThan(1);
    for (String row : rows.subList(1, rows.size())) {
      String[] cells = row.split(",", -1);
      Solution plan =
          solve(ProblemFile.read(folder.resolve(cells[0] + ".json")).nonlinear().orElseThrow());
      assertThat(plan.objective())
          .as(cells[0])
          .isCloseTo(Double.parseDouble(cells[1]), withinPercentage(1e-3));
    }
  }

  @Test
  void fishingHasItsPublishedCostAndRoundsToWithinOnePercent() {
    assertThat(solve(Plants.fishing(120, "")).objective()).isCloseTo(1.3441, within(4e-4));
    NonlinearProblem switched = Plants.fishing(120, ON_OFF.formatted("", ""));
    Solution plan = solve(switched);

    assertThat(Stream.of(plan.inputs()).map(u -> u[0])).containsOnly(0.0, 1.0);
    assertThat(Plants.end(switched, plan)[2])
        .isCloseTo(plan.objective(), within(1e-5))
        .isLessThan(1.01 * 1.3441);
    assertThat(plan.reason()).contains("rounded");
  }

  @Test
  void aRoundedScheduleKeepsItsMinimumTimesAndPaysItsSwitches() {
    NonlinearProblem problem =
        Plants.fishing(
            40, ON_OFF.formatted("'switchCost': [[0, 0.02], [0.02, 0]],", ", 'minimumStages': 3"));
    Solution plan = solve(problem);
    int switches = 0;
    for (int k = 0; k < 40; k++) {
      if (plan.mode(k, 0) != (k == 0 ? 0 : plan.mode(k - 1, 0))) {
        switches++;
        assertThat(plan.mode(Math.min(k + 1, 39), 0)).isEqualTo(plan.mode(k, 0));
        assertThat(plan.mode(Math.min(k + 2, 39), 0)).isEqualTo(plan.mode(k, 0));
      }
    }
    assertThat(plan.objective())
        .isCloseTo(Plants.end(problem, plan)[2] + 0.02 * switches, within(1e-5))
        .isLessThan(1.7);
  }

  /**
   * In z = sinh(x) the plant is linear, and the outputs give z back. So the linear solver, which
   * certifies its answer, knows the optimum.
   */
  @Property(tries = 40, seed = "27")
  void aLinearProblemInDisguiseHasTheLinearOptimum(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    double[][] a = {{0.9, random.nextDouble(-0.4, 0.4)}, {random.nextDouble(-0.4, 0.4), 0.8}};
    double[][] b = {{random.nextDouble(0.2, 1), 0}, {random.nextDouble(-1, 1), 0.5}};
    double[] z0 = {random.nextDouble(-2, 2), random.nextDouble(-1, 1)};
    var model = NonlinearPlant.builder();
    Expression[] z = {sinh(model.state("a")), sinh(model.state("b"))};
    Expression[] u = {model.input("u"), model.input("v")};
    for (int i = 0; i < 2; i++) {
      Expression next =
          z[0].times(a[i][0])
              .plus(z[1].times(a[i][1]))
              .plus(u[0].times(b[i][0]))
              .plus(u[1].times(b[i][1]));
      model
          .next(i == 0 ? "a" : "b", next.plus(next.pow(2).plus(1).sqrt()).log())
          .output("z" + i, z[i]);
    }
    NonlinearPlant plant = model.build();
    int features = random.nextInt(128);
    double[] x0 = Arrays.stream(z0).map(t -> Math.log(t + Math.hypot(t, 1))).toArray();
    ControlProblem linear =
        withFeatures(ControlProblem.horizon(12).dynamics(a, b), features)
            .outputs(new double[][] {{1, 0}, {0, 1}}, new double[0][])
            .initialState(z0)
            .build();
    Solution expected = Admm.solver(linear, Settings.tuned().withTolerance(1e-8)).solve();
    Solution plan =
        Admm.solver(
                NonlinearProblem.of(
                    plant, withFeatures(plant.horizon(12), features).initialState(x0).build()))
            .solve();

    if (expected.status() == Status.INFEASIBLE) {
      assertThat(plan.status()).isEqualTo(Status.ITERATION_LIMIT);
      return;
    }
    assertThat(plan.status()).as(plan.reason()).isEqualTo(Status.LOCAL);
    assertThat(plan.objective()).isCloseTo(expected.objective(), withinPercentage(1e-3));
    assertThat(plan.input(0)).containsExactly(expected.input(0), within(5e-3));
  }

  private static ControlProblem.Builder withFeatures(ControlProblem.Builder goals, int features) {
    List<Runnable> all =
        List.of(
            () -> goals.rateWeights(0.5, 0).previousInput(0.1, 0),
            () -> goals.rateBounds(new double[] {-0.3, -0.2}, new double[] {0.3, 0.2}),
            () -> goals.outputBounds(new double[] {-3, -0.5}, new double[] {3, 0.2}),
            () -> goals.softOutputBounds(2, 0.5),
            () -> goals.inputCostMatrix(new double[][] {{0.2, 0.1}, {0.1, 0.2}}),
            () -> goals.inputSet(StageSet.ball(0.7, 0, 1)),
            () -> goals.inputSet(StageSet.halfSpaces(new double[][] {{1, 1}}, new double[] {0.3})));
    IntStream.range(0, all.size())
        .filter(f -> (features >> f & 1) == 1)
        .forEach(f -> all.get(f).run());
    return goals
        .inputBounds(-1, 1)
        .set(Field.INPUT_COST_QUADRATIC, 0.1, 0.05)
        .outputCost(Quadratic.tracking(new double[] {1, 2}, new double[] {1, 0.5}));
  }

  private static Expression sinh(Expression x) {
    return x.exp().minus(x.negate().exp()).over(2);
  }

  @Test
  void theMultipliersAreTheSlopesOfTheOptimum() {
    Function<double[], Solution> at =
        bounds ->
            Admm.builder()
                .settings(Settings.tuned().withTolerance(1e-9))
                .build()
                .solverFor(
                    Plants.pendulum(
                        ", 'outputBounds': {'upper': [%s]}, 'stateBounds': {'upper': [%s, null]}"
                            .formatted(bounds[0], bounds[1])))
                .solve();
    Solution plan = at.apply(new double[] {9, 0.95});
    double byPower = at.apply(new double[] {9.001, 0.95}).objective() - plan.objective();
    double byAngle = at.apply(new double[] {9, 0.95001}).objective() - plan.objective();

    assertThat(IntStream.range(0, 20).mapToDouble(k -> plan.outputMultiplier(k, 0)).sum())
        .isPositive()
        .isCloseTo(-byPower / 1e-3, withinPercentage(0.5));
    assertThat(IntStream.range(0, 20).mapToDouble(k -> plan.stateMultiplier(k, 0)).sum())
        .isPositive()
        .isCloseTo(-byAngle / 1e-5, withinPercentage(0.5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-5, 1, 1e6})
  void aTankThatDrainsAlmostDryIsSolvedInAnyUnits(double unit) {
    NonlinearProblem tank =
        Plants.read(
            """
            'horizon': 20, 'x0': [%1$s],
            'model': {'states': ['h'], 'inputs': ['q'], 'period': 0.2,
                      'derivatives': {'h': 'q - %1$s*sqrt(h/%1$s)'}},
            'stateCost': {'quadratic': [%2$s], 'target': [%3$s]},
            'inputBounds': {'lower': [0], 'upper': [%4$s]}
            """,
            unit, 1 / (unit * unit), 0.04 * unit, 2 * unit);
    Solution plan = solve(tank);

    // With no inflow √h falls by 0.1 a stage, and is at the target's after eight.
    double drained =
        IntStream.rangeClosed(1, 8)
            .mapToDouble(k -> Math.pow(Math.pow(1 - 0.1 * k, 2) - 0.04, 2))
            .sum();
    assertThat(plan.objective()).isCloseTo(drained, withinPercentage(0.01));
    assertThat(plan.input(19, 0) / unit).isCloseTo(0.2, within(0.01));
  }

  /** The first linearisation shows next to no movement, which must not set the sizes for good. */
  @ParameterizedTest
  @CsvSource({"3.1416, 25", "3.14159265, 25", "3.1416, 1e20", "3.14159265, 1e20"})
  void aPoleThatHangsAlmostStillSwingsUp(double angle, double force) {
    NonlinearProblem problem = Plants.pole(angle, force, 1);

    Solution plan = Admm.solver(problem).solve();

    assertThat(plan.status()).isEqualTo(Status.LOCAL);
    assertThat(Plants.end(problem, plan)[1]).isCloseTo(0, within(0.1));
  }

  @Test
  void aRobotAtRestFindsItsWaySideways() {
    String end = "[" + "null,".repeat(29) + "[0, 0, 0]]";
    NonlinearProblem problem =
        Plants.read(
            """
            'horizon': 30, 'x0': [0, 1, 0],
            'model': {'states': ['x', 'y', 'h'], 'inputs': ['v', 'w'], 'period': 0.3,
                      'derivatives': {'x': 'v*cos(h)', 'y': 'v*sin(h)', 'h': 'w'}},
            'inputCost': {'quadratic': [1, 1]}, 'stateBounds': {'lower': %1$s, 'upper': %1$s}
            """,
            end);

    assertThat(Plants.end(problem, solve(problem))).containsExactly(new double[3], within(1e-5));
  }

  @Test
  void aBoundOutOfReachIsNamedButNotCalledInfeasible() {
    Solution plan = Admm.solver(Plants.pendulum(", 'stateBounds': {'lower': [0.5, null]}")).solve();

    assertThat(plan.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(plan.reason()).contains("no plan nearby", "angle at stage 0");
    assertThat(plan.input(0, 0)).isCloseTo(12, within(1e-3));
  }

  @Test
  void inputsThatContradictThemselvesAreProvedInfeasible() {
    String rates = ", 'previousInput': [20], 'rateBounds': {'lower': [-1], 'upper': [1]}";

    assertThat(Admm.solver(Plants.pendulum(rates)).solve().status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void aModelThatIsNowhereDefinedSaysWhere() {
    String model = "{'states': ['a'], 'inputs': ['u'], 'next': {'a': 'log(a) + u'}}";
    Solution plan = Admm.solver(Plants.read("'horizon': 3, 'x0': [-1], 'model': " + model)).solve();

    assertThat(plan.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(plan.reason()).contains("not finite", "a at stage 0");
  }

  @Test
  void aCostWithoutAFloorIsNeverCalledAnOptimum() {
    String model = "{'states': ['a'], 'inputs': ['u'], 'next': {'a': 'sin(a) + u'}}";
    String fields = "'horizon': 3, 'x0': [0], 'stateCost': {'linear': [1]}, 'model': " + model;

    assertThat(Admm.solver(Plants.read(fields)).solve().status()).isEqualTo(Status.ITERATION_LIMIT);
  }

  @Test
  void aGuessChoosesTheBasinAndSolvesRepeatExactly() {
    NonlinearProblem wells =
        Plants.read(
            """
            'horizon': 1, 'x0': [0], 'stateCost': {'quadratic': [1]}, 'guess': {'u': [-3]},
            'model': {'states': ['a'], 'inputs': ['u'], 'next': {'a': 'u^2 - 4'}}
            """);
    Solver solver = Admm.solver(wells);

    assertThat(solver.solve().input(0, 0)).isCloseTo(-2, within(1e-6));
    assertThat(solve(wells.withInputGuess(new double[] {1})).input(0, 0))
        .isCloseTo(2, within(1e-6));
    Solver rover = Admm.solver(Plants.rover(1));
    assertThat(rover.solve().inputs()).isDeepEqualTo(rover.solve().inputs());
  }

  @Test
  void codeWithOrWithoutJacobiansGivesThePlanOfExpressions() {
    NonlinearProblem stated = Plants.pendulum(", 'outputBounds': {'upper': [9]}");
    int[] jacobianCalls = {0};
    for (boolean exact : new boolean[] {false, true}) {
      var model = NonlinearPlant.builder();
      Stream.of("angle", "swing").forEach(model::state);
      model.input("torque");
      model.derivatives(
          new PlantEquations() {
            @Override
            public void evaluate(double[] x, double[] u, double[] p, double[] rates) {
              rates[0] = x[1];
              rates[1] = u[0] - 9.81 * Math.sin(x[0]);
            }

            @Override
            public boolean jacobians(double[] x, double[] u, double[] p, double[] a, double[] b) {
              a[1] = 1;
              a[2] = -9.81 * Math.cos(x[0]);
              b[1] = 1;
              jacobianCalls[0]++;
              return exact;
            }
          });
      model.outputs((x, u, p, y) -> y[0] = u[0] * x[1], "power").period(0.1);

      assertThat(solve(NonlinearProblem.of(model.build(), stated.goals())).objective())
          .isCloseTo(solve(stated).objective(), withinPercentage(1e-4));
    }
    assertThat(jacobianCalls[0]).isPositive();
  }

  @Test
  void everyMethodAndCouplingSolverReachesTheSamePlan() {
    NonlinearProblem problem = Plants.pendulum(", 'outputBounds': {'upper': [9]}");
    Settings admm = Settings.tuned().withMethod(Settings.Method.ADMM);
    for (Admm.Builder builder :
        List.of(
            Admm.builder().settings(admm),
            Admm.builder().settings(admm.withPolish(false)),
            Admm.builder().coupling(DenseCoupling::new))) {
      Solution plan = builder.build().solverFor(problem).solve();

      assertThat(plan.status()).as(plan.reason()).isEqualTo(Status.LOCAL);
      assertThat(plan.passes().get("admm")).isPositive();
      assertThat(plan.objective()).isCloseTo(solve(problem).objective(), withinPercentage(1e-3));
    }
  }

  @Test
  void aPartOfTheUsersOwnShapesThePlan() {
    NonlinearProblem problem = Plants.pendulum("");
    Solution plan = Admm.builder().inputs(WeakMotor::new).build().solverFor(problem).solve();
    Solver narrowed = Admm.solver(problem);
    narrowed.update(Field.INPUT_UPPER, new double[] {7});

    assertThat(plan.status()).as(plan.reason()).isEqualTo(Status.LOCAL);
    assertThat(plan.objective()).isCloseTo(narrowed.solve().objective(), withinPercentage(1e-3));
  }

  @Test
  void lambdaCostsAndStateSetsHold() {
    NonlinearPlant plant = Plants.pendulum("").plant();
    var goals = plant.horizon(15).inputBounds(-12, 12).stateSet(StageSet.ball(0.8, 0, 1));
    goals.set(Field.STATE_COST_QUADRATIC, 10, 0).set(ExtraField.STATE_COST_TARGET, 1, 0);
    Solution stated =
        solve(NonlinearProblem.of(plant, goals.set(Field.INPUT_COST_QUADRATIC, 0.01).build()));
    Solution plan =
        solve(NonlinearProblem.of(plant, goals.inputCost((k, j, u) -> 0.01 * u * u).build()));

    assertThat(plan.objective()).isCloseTo(stated.objective(), withinPercentage(1e-3));
    assertThat(
            Stream.of(plan.states()).mapToDouble(x -> Math.hypot(x[0], x[1])).max().orElseThrow())
        .isCloseTo(0.8, within(1e-5));
  }

  @Test
  void budgetsRulesAndListenersApply() {
    List<String> heard = new ArrayList<>();
    Solution ruled =
        Admm.builder()
            .stoppingRule(() -> StoppingRules.iterations(2))
            .listener(progress -> heard.add(progress.method()))
            .build()
            .solverFor(Plants.rover(1))
            .solve();
    Settings brief = Settings.tuned().withMaxIterations(25);
    Solution spent = Admm.builder().settings(brief).build().solverFor(Plants.rover(1)).solve();
    Solver cancelled = Admm.solver(Plants.rover(1));
    cancelled.cancel();

    assertThat(ruled.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(heard).containsExactly("", "sqp", "sqp");
    assertThat(spent.reason()).contains("budget was spent");
    assertThat(spent.iterations()).isEqualTo(25);
    assertThat(cancelled.solve().status()).isEqualTo(Status.CANCELLED);
  }

  private static Solution solve(NonlinearProblem problem) {
    Solution plan = Admm.solver(problem).solve();
    assertThat(plan.status()).as(plan.reason()).isEqualTo(Status.LOCAL);
    assertThat(plan.violation()).isLessThan(1e-6);
    return plan;
  }

  /** An input update whose set is narrower than the problem's box. */
  private static final class WeakMotor implements InputSubproblem {
    private final StandardInputs inner = new StandardInputs();

    @Override
    public void prepare(FlatProblem problem) {
      FlatProblem view = problem.view();
      view.set(Field.INPUT_UPPER, new double[] {7});
      inner.prepare(view);
    }

    @Override
    public double cost(double[] values) {
      return inner.cost(values);
    }

    @Override
    public boolean hasSensitivities() {
      return true;
    }

    @Override
    public void minimise(
        double[] target, double[] penalty, double[] u, double[] v, double[] slope) {
      inner.minimise(target, penalty, u, v, slope);
    }
  }
}

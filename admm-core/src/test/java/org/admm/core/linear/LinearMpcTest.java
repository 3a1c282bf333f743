package org.admm.core.linear;

import static org.admm.core.linear.PlantTest.matrix;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.admm.api.Conflict;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.Admm;
import org.admm.core.Solver;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinearMpcTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  static final Admm TIGHT = Admm.builder().settings(Settings.tuned().withTolerance(1e-9)).build();
  static final Plant CART =
      Plant.zeroOrderHold(new double[][] {{0, 1}, {0, 0}}, new double[][] {{0}, {1}}, 0.2);

  @Property(tries = 150, seed = "1")
  void agreesWithADenseSolveInTheUsersOwnVariables(@ForAll long seed) {
    var problem = new RandomMpc(seed, true);

    assertOptimal(problem.build().solve(TIGHT), problem);
  }

  @Test
  void withTheLqrWeightTheHorizonDoesNotMatter() {
    Solution brief = cart(1).lqrTerminalWeight().build().solve(TIGHT);
    Solution lasting = cart(400).build().solve(TIGHT);

    assertThat(brief.objective()).isCloseTo(lasting.objective(), within(1e-6));
    assertThat(brief.input(0, 0)).isCloseTo(lasting.input(0, 0), within(1e-4));
  }

  @Test
  void theMultiplierOfARatedInputsBoundIsThePriceOfThatBound() {
    LinearMpc.Builder cart = cart(10).rateWeights(0.1);
    Solution plan = cart.inputBounds(-NONE, 0.5).build().solve(TIGHT);
    double saved =
        plan.objective() - cart.inputBounds(-NONE, 0.5001).build().solve(TIGHT).objective();

    double sum = 0;
    for (int k = 0; k < plan.stages(); k++) {
      sum += plan.inputMultiplier(k, 0);
    }
    assertThat(sum).isPositive().isCloseTo(saved / 1e-4, within(1e-2 * sum));
  }

  @Property(tries = 60, seed = "2")
  void withWeightedOutputsAndTheLqrWeightTheHorizonDoesNotMatter(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] d = {{0, 0}, random.nextBoolean() ? new double[2] : matrix(random, 1, 2)[0]};
    Plant plant =
        Plant.discrete(matrix(random, 3, 3), matrix(random, 3, 2))
            .withOutputs(matrix(random, 2, 3), d);
    double[] start = matrix(random, 1, 3)[0];
    double[] wanted = matrix(random, 1, 2)[0];
    double stateWeight = 0.3 * random.nextInt(2);
    IntFunction<LinearMpc.Builder> over =
        horizon ->
            LinearMpc.of(plant, horizon)
                .initialState(start)
                .stateWeights(stateWeight, 0, stateWeight)
                .inputWeights(new double[][] {{0.3, 0.1}, {0.1, 0.2}})
                .outputWeights(2, 1)
                .outputReference(wanted);

    Solution brief = over.apply(2).lqrTerminalWeight().build().solve(TIGHT);
    Solution lasting = over.apply(400).build().solve(TIGHT);

    assertThat(brief.input(0)).containsExactly(lasting.input(0), within(1e-3));
    assertThat(brief.input(1)).containsExactly(lasting.input(1), within(1e-3));
  }

  @Property(tries = 30, seed = "3")
  void theLiftedProblemHasTheSameOptimumWithNoNewerField(@ForAll long seed) {
    Random random = new Random(seed);
    int stages = random.nextInt(1, 8);
    RealMatrix root = MatrixUtils.createRealMatrix(matrix(random, random.nextInt(1, 4), 3));
    LinearMpc.Builder stated =
        LinearMpc.of(Plant.discrete(matrix(random, 3, 3), matrix(random, 3, 2)), stages)
            .initialState(matrix(random, 1, 3)[0])
            .stateWeights(1, 0, 2)
            .reference(matrix(random, stages, 3))
            .inputWeights(0.5, 0.3)
            .inputReference(0.1, -0.2)
            .inputBounds(-0.4, 0.4)
            .stateBounds(new double[] {-0.1, -NONE, -NONE}, new double[] {0.1, NONE, NONE})
            .softStateBounds(2, NONE, NONE)
            .rateWeights(0, random.nextInt(2))
            .rateBounds(new double[] {-NONE, -0.15}, new double[] {NONE, 0.15})
            .moveBlocks(random.ints(random.nextInt(3), 1, 3).toArray())
            .previousInput(0, 0.3);
    LinearMpc mpc =
        (random.nextBoolean() ? stated : stated.terminalWeight(root.transpose().multiply(root)))
            .build();
    ControlProblem lifted = mpc.lifted();
    var plain = ControlProblem.horizon(lifted.stages()).initialState(lifted.initialState());
    for (Field field : Field.values()) {
      plain.set(field, lifted.values(field));
    }

    Solution plan = TIGHT.solverFor(plain.inputs(2).build()).solve();

    assertThat(plan.objective()).isCloseTo(mpc.solve(TIGHT).objective(), withinPercentage(1e-4));
  }

  @ParameterizedTest
  @ValueSource(doubles = {101_325, 5.4e6})
  void aShiftOfOriginChangesNothingButRounding(double origin) {
    List<DoubleFunction<LinearMpc.Builder>> moves =
        List.of(
            at -> move(at),
            at -> move(at).stateWeights(new double[][] {{1, 0.2}, {0.2, 0.1}}).inputDelays(2),
            at -> move(at).rateBounds(-0.1, 0.1).lqrTerminalWeight(),
            at -> move(at).terminalSet(new double[][] {{1, 0.5}}, new double[] {at + 0.25}),
            at ->
                LinearMpc.of(CART.withOutputs(new double[][] {{1, 0}}), 30)
                    .initialState(at, 0)
                    .inputWeights(0.2)
                    .outputWeights(1)
                    .outputReference(at + 0.3)
                    .outputBounds(new double[] {-NONE}, new double[] {at + 0.302})
                    .lqrTerminalWeight());
    for (var move : moves) {
      Solution near = move.apply(0).build().solve(TIGHT);
      LinearMpc far = move.apply(origin).build();

      for (Solution plan : List.of(far.solve(), Admm.solver(far.lifted()).solve())) {
        assertThat(plan.status()).isEqualTo(Status.SOLVED);
        assertThat(plan.objective()).isCloseTo(near.objective(), withinPercentage(1e-3));
        assertThat(plan.input(0, 0)).isCloseTo(near.input(0, 0), within(1e-3));
      }
    }
  }

  @Test
  void doublingAWeightLeavesTheReferenceWhereItIs() {
    LinearMpc mpc = cart(20).build();
    double expected = cart(20).stateWeights(2, 0.2).build().solve(TIGHT).objective();

    for (ControlProblem problem : List.of(mpc.problem(), mpc.lifted())) {
      Solver solver = TIGHT.solverFor(problem);
      solver.update(Field.STATE_COST_QUADRATIC, new double[] {2, 0.2});
      assertThat(solver.solve().objective()).isCloseTo(expected, within(1e-6));
    }
  }

  @Test
  void aControlHorizonHoldsTheLastMove() {
    double[][] u = cart(10).controlHorizon(3).build().solve(TIGHT).inputs();

    assertThat(u[1][0]).isNotCloseTo(u[0][0], within(0.01)).isNotCloseTo(u[2][0], within(0.01));
    assertThat(RandomMpc.flat(Arrays.copyOfRange(u, 2, 10)))
        .containsOnly(new double[] {u[2][0]}, within(1e-8));
  }

  @Test
  void anOutputKeepsItsTimingWhereItsFeedthroughIsZero() {
    Plant adder = Plant.discrete(new double[][] {{1}}, new double[][] {{1}});
    Plant with = adder.withOutputs(new double[][] {{1}}, new double[][] {{0.5}});
    Plant without = adder.withOutputs(new double[][] {{1}});

    Solution plan =
        LinearMpc.of(without, 3)
            .plants(List.of(without, with, without))
            .inputBounds(1, 1)
            .build()
            .solve();

    assertThat(IntStream.range(0, 3).mapToDouble(k -> plan.output(k, 0)).toArray())
        .containsExactly(new double[] {0, 1.5, 2}, within(1e-6));
  }

  @Test
  void aConflictIsNamedInTheUsersTerms() {
    Plant seen = CART.withOutputs(new double[][] {{0, 1}});
    LinearMpc.Builder cart = LinearMpc.of(seen, 5).inputBounds(-1, 1).inputDelays(1);

    cart.terminalSet(new double[][] {{0, 1}, {-1, 0}}, new double[] {9, -3}).softOutputBounds(1);
    assertThat(cart.build().solve().conflict()).contains(new Conflict(Conflict.Kind.SET, 4, 0));

    cart.outputBounds(new double[] {0.3}, new double[] {1}).softOutputBounds(NONE);
    assertThat(cart.build().solve().conflict()).contains(new Conflict(Conflict.Kind.OUTPUT, 1, 0));
  }

  @Test
  void aSolutionPrintsItsStatusAndCost() {
    Plant adder = Plant.discrete(new double[][] {{1}}, new double[][] {{1}});

    // The inputs 3 and 1 cost 10, and miss by 2 and 1.
    Solution plan =
        LinearMpc.of(adder, 2).stateWeights(1).inputWeights(1).reference(5).build().solve(TIGHT);

    assertThat(plan.toString()).matches("SOLVED: objective 15\\.0+, gap .* iterations");
  }

  @Test
  void faultsAreNamedInTheUsersTerms() {
    assertThatThrownBy(
            () -> cart(5).terminalWeight(new DMatrixRMaj(new double[][] {{1, 2}, {2, 1}})))
        .hasMessageStartingWith("terminalWeight: it must be positive semidefinite");
    assertThatThrownBy(() -> cart(5).terminalWeight(new double[][] {{0, 1}, {1, 0}}))
        .hasMessageContaining("semidefinite");
    assertThatThrownBy(() -> cart(5).terminalWeight(new double[][] {{1, 0.5}, {0, 1}}))
        .hasMessageContaining("symmetric");
    assertThatThrownBy(() -> cart(5).rateWeights(-1))
        .hasMessageStartingWith("rateWeights: entry 0");
    assertThatThrownBy(() -> cart(5).rateBounds(1, 2).build()).hasMessageStartingWith("rateBounds");
    assertThatThrownBy(() -> cart(5).reference(new double[3][2]).build())
        .hasMessageStartingWith("reference");
    assertThatThrownBy(() -> limitedCart().previousInput(2).build())
        .hasMessageStartingWith("previousInput");
    assertThatThrownBy(() -> cart(5).inputWeights(0).lqrTerminalWeight().build())
        .hasMessageStartingWith("inputWeights");
  }

  @Test
  void faultsInOutputsDelaysAndStagesAreNamedToo() {
    Plant seen = CART.withOutputs(new double[][] {{1, 0}});
    double[][] lower = {{0}, {0}, {2}};

    assertThatThrownBy(() -> cart(3).outputWeights(1))
        .hasMessageStartingWith("outputWeights: the plant has none");
    assertThatThrownBy(() -> cart(3).measuredDisturbance(1).build())
        .hasMessageStartingWith("measuredDisturbance: the plant has none");
    assertThatThrownBy(() -> CART.withOutputs(new double[][] {{1}}))
        .hasMessage("outputs.C: expected 2 columns but found 1");
    assertThatThrownBy(() -> cart(3).stateWeights(new double[][] {{1, 2}, {2, 1}}))
        .hasMessageStartingWith("stateWeights: it must be positive semidefinite");
    assertThatThrownBy(() -> cart(3).inputDelays(3))
        .hasMessageStartingWith("inputDelays: entry 0 is 3");
    assertThatThrownBy(() -> cart(3).moveBlocks(1, 0)).hasMessageStartingWith("moveBlocks");
    assertThatThrownBy(() -> cart(3).controlHorizon(0)).hasMessageStartingWith("controlHorizon");
    assertThatThrownBy(() -> cart(3).plants(List.of(CART, CART)).build())
        .hasMessage("plant: expected 3 plants, or one, but found 2");
    assertThatThrownBy(() -> cart(2).plants(List.of(CART, seen)).build())
        .hasMessage("plant, stage 1: expected 0 outputs but found 1");
    assertThatThrownBy(() -> cart(3).terminalSet(new double[][] {{1, 0}}, new double[2]))
        .hasMessageStartingWith("terminalSet");
    assertThatThrownBy(
            () -> LinearMpc.of(seen, 3).outputBounds(lower, new double[][] {{1}}).build())
        .hasMessage("outputBounds.lower, stage 2: entry 0 is 2.0, above its upper bound 1.0");
    assertThatThrownBy(() -> cart(2).reference(new double[][] {{0, 0}, {0, Double.NaN}}).build())
        .hasMessageStartingWith("reference, stage 1: entry 1 is NaN");
  }

  static void assertOptimal(Solution plan, RandomMpc problem) {
    RandomMpc.Run best = problem.denseSolution();
    double optimum = problem.judge(best).costWithPenalties();
    RandomMpc.Run run = problem.simulate(plan.inputs());

    assertThat(plan.status()).isEqualTo(Status.SOLVED);
    assertThat(plan.objective()).isCloseTo(optimum, withinPercentage(1e-4));
    assertThat(problem.judge(run).violation()).isLessThan(1e-7);
    assertThat(plan.outputCount()).isEqualTo(RandomMpc.OUTPUTS);
    for (int k = 0; k < problem.stages; k++) {
      assertThat(plan.input(k)).containsExactly(best.u()[k], within(1e-3));
      assertThat(plan.state(k)).containsExactly(run.x()[k], within(1e-7));
      assertThat(new double[] {plan.output(k, 0), plan.output(k, 1)})
          .containsExactly(run.y()[k], within(1e-7));
    }
  }

  static LinearMpc.Builder cart(int horizon) {
    return LinearMpc.of(CART, horizon).stateWeights(1, 0.1).inputWeights(0.2).reference(3, 0);
  }

  static LinearMpc.Builder limitedCart() {
    return cart(25).inputBounds(-1, 1).rateBounds(-0.25, 0.25).lqrTerminalWeight();
  }

  private static LinearMpc.Builder move(double from) {
    return cart(30).initialState(from, 0).reference(from + 0.3, 0).inputBounds(-1, 1);
  }
}

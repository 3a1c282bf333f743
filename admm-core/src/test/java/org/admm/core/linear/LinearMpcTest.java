package org.admm.core.linear;

import static org.admm.core.linear.PlantTest.matrix;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.Admm;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

class LinearMpcTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final Admm TIGHT =
      Admm.builder().settings(Settings.tuned().withTolerance(1e-9)).build();
  private static final Plant CART =
      Plant.zeroOrderHold(new double[][] {{0, 1}, {0, 0}}, new double[][] {{0}, {1}}, 0.2);

  @Property(tries = 40, seed = "1")
  void agreesWithADenseSolveInTheUsersOwnVariables(@ForAll long seed) {
    var problem = new Stated(new Random(seed));
    double[] best = problem.denseSolution();

    Solution plan = problem.build().solve(TIGHT);

    assertThat(plan.status()).isEqualTo(Status.SOLVED);
    assertThat(plan.objective()).isCloseTo(problem.cost(best), within(1e-7 * problem.cost(best)));
    assertThat(Arrays.stream(plan.inputs()).flatMapToDouble(Arrays::stream).toArray())
        .containsExactly(best, within(1e-3));
    assertThat(plan.states()).hasDimensions(problem.stages, 3);
    assertThat(plan.state(0))
        .containsExactly(problem.plant.next(problem.start, plan.input(0)), within(1e-7));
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

  @Test
  void theControllerKeepsItsLimitsAndReachesEachReference() {
    LinearController controller = limitedCart().previousInput(-0.5).build().controller();
    double[] state = {0, 0};
    double previous = -0.5;

    for (double target : new double[] {3, -1}) {
      controller.reference(target, 0);
      for (int step = 0; step < 100; step++) {
        double[] input = controller.step(state);
        assertThat(controller.status()).isEqualTo(Status.SOLVED);
        assertThat(input[0]).isBetween(-1.0, 1.0).isCloseTo(previous, within(0.25 + 1e-15));
        assertThat(controller.plan().input(0, 0)).isCloseTo(input[0], within(1e-5));
        previous = input[0];
        state = CART.next(state, input);
      }
      assertThat(state).containsExactly(new double[] {target, 0}, within(1e-3));
    }
  }

  @Test
  void anUpdatedControllerPlansAsAProblemBuiltWithTheSameData() {
    LinearController controller = limitedCart().build().controller(TIGHT);
    controller.step(0, 0);
    controller.reference(-2, 0);
    controller.disturbance(0, 0.05);
    controller.previousInput(0.9);
    controller.step(1, 0.3);

    LinearMpc same =
        limitedCart()
            .reference(-2, 0)
            .disturbance(0, 0.05)
            .previousInput(0.9)
            .initialState(1, 0.3)
            .build();
    assertThat(controller.plan().objective())
        .isCloseTo(same.solve(TIGHT).objective(), within(1e-5));
  }

  @Test
  void aControllerStepAllocatesNothing() {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    LinearController controller = limitedCart().build().controller();
    double[] state = new double[2];
    double[] target = new double[2];
    long least = Long.MAX_VALUE;
    for (int step = 1; step < 20; step++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      target[0] = step;
      controller.reference(target);
      controller.step(state);
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).isZero();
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

  private static LinearMpc.Builder cart(int horizon) {
    return LinearMpc.of(CART, horizon).stateWeights(1, 0.1).inputWeights(0.2).reference(3, 0);
  }

  private static LinearMpc.Builder limitedCart() {
    return cart(25).inputBounds(-1, 1).rateBounds(-0.25, 0.25).lqrTerminalWeight();
  }

  /** Three states and two inputs, of which only the second has a rate limit and weight. */
  private static final class Stated {
    final int stages;
    final Plant plant;
    final double[] start;
    final double[][] reference;
    final RealMatrix terminal;
    final double[] q = {1, 0, 2};
    final double[] r = {0.5, 0.3};
    final double[] inputReference = {0.1, -0.2};
    final double[] previous = {0, 0.3};
    final double rateWeight;
    final double rateLimit;

    Stated(Random random) {
      stages = random.nextInt(1, 6);
      plant = Plant.discrete(matrix(random, 3, 3), matrix(random, 3, 2));
      start = matrix(random, 1, 3)[0];
      reference = matrix(random, stages, 3);
      RealMatrix root = MatrixUtils.createRealMatrix(matrix(random, random.nextInt(1, 4), 3));
      terminal = root.transpose().multiply(root);
      rateWeight = random.nextInt(2);
      rateLimit = random.nextInt(3) == 0 ? NONE : 0.15;
    }

    LinearMpc build() {
      return LinearMpc.of(plant, stages)
          .initialState(start)
          .stateWeights(q)
          .reference(reference)
          .inputWeights(r)
          .inputReference(inputReference)
          .inputBounds(-0.4, 0.4)
          .rateWeights(0, rateWeight)
          .rateBounds(new double[] {-NONE, -rateLimit}, new double[] {NONE, rateLimit})
          .previousInput(previous)
          .terminalWeight(terminal)
          .build();
    }

    double cost(double[] u) {
      double cost = 0;
      double[] x = start;
      for (int k = 0; k < stages; k++) {
        x = plant.next(x, Arrays.copyOfRange(u, 2 * k, 2 * k + 2));
        RealVector miss =
            MatrixUtils.createRealVector(x).subtract(MatrixUtils.createRealVector(reference[k]));
        RealMatrix weight = k == stages - 1 ? terminal : MatrixUtils.createRealDiagonalMatrix(q);
        cost += miss.dotProduct(weight.operate(miss));
        cost += r[0] * Math.pow(u[2 * k] - inputReference[0], 2);
        cost += r[1] * Math.pow(u[2 * k + 1] - inputReference[1], 2);
        cost += rateWeight * Math.pow(u[2 * k + 1] - (k == 0 ? previous[1] : u[2 * k - 1]), 2);
      }
      return cost;
    }

    /** Reads the quadratic form off the cost, and ascends its dual one constraint at a time. */
    double[] denseSolution() {
      int size = 2 * stages;
      RealMatrix unit = MatrixUtils.createRealIdentityMatrix(size);
      RealMatrix hessian = MatrixUtils.createRealMatrix(size, size);
      double[] descent = new double[size];
      for (int i = 0; i < size; i++) {
        RealVector e = unit.getRowVector(i);
        descent[i] = (cost(e.mapMultiply(-1).toArray()) - cost(e.toArray())) / 2;
        for (int j = 0; j < size; j++) {
          RealVector f = unit.getRowVector(j);
          hessian.setEntry(
              i,
              j,
              cost(e.add(f).toArray())
                  - cost(e.toArray())
                  - cost(f.toArray())
                  + cost(new double[size]));
        }
      }
      RealMatrix inverse = MatrixUtils.inverse(hessian);
      RealVector u = inverse.operate(MatrixUtils.createRealVector(descent));
      double[] multipliers = new double[size + stages];
      for (int sweep = 0; sweep < 3000; sweep++) {
        for (int c = 0; c < multipliers.length; c++) {
          int k = c - size;
          RealVector row = unit.getRowVector(k < 0 ? c : 2 * k + 1);
          if (k > 0) {
            row.setEntry(2 * k - 1, -1);
          }
          RealVector move = inverse.operate(row);
          double compliance = row.dotProduct(move);
          double free =
              row.dotProduct(u) + compliance * multipliers[c] - (k == 0 ? previous[1] : 0);
          double excess =
              Math.signum(free) * Math.max(0, Math.abs(free) - (k < 0 ? 0.4 : rateLimit));
          u.combineToSelf(1, multipliers[c] - excess / compliance, move);
          multipliers[c] = excess / compliance;
        }
      }
      return u.toArray();
    }
  }
}

package org.admm.examples.bench;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.admm.api.ControlProblem;
import org.admm.api.FlatProblem;
import org.admm.api.spi.CouplingSolver;
import org.admm.api.spi.InputSubproblem;
import org.admm.api.spi.StateSubproblem;
import org.admm.core.Admm;
import org.admm.core.Solver;
import org.admm.core.coupling.BandedCoupling;
import org.admm.core.coupling.TridiagonalCoupling;
import org.admm.core.subproblem.StandardInputs;
import org.admm.core.subproblem.StandardStates;
import org.admm.examples.bench.problem.GeneratedProblems;
import org.admm.examples.worked.Quadcopter;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The kernels of one iteration, and a whole solve, in nanoseconds per stage. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(KernelBenchmark.STAGES)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class KernelBenchmark {
  static final int STAGES = 500;

  @Param({"random", "cart", "quadcopter"})
  public String problem;

  private final InputSubproblem inputUpdate = new StandardInputs();
  private final StateSubproblem stateUpdate = new StandardStates();
  private final CouplingSolver tridiagonal = new TridiagonalCoupling();
  private final CouplingSolver banded = new BandedCoupling();
  private Arguments inputs;
  private Arguments states;
  private Solver solver;
  private int calls;

  /** What a kernel reads and writes. Two nearby targets alternate, as iterates move a little. */
  private static final class Arguments {
    final double[][] targets = new double[2][];
    final double[] penalty;
    final double[] value;
    final double[] mapped;
    final double[] sensitivity;

    Arguments(int count) {
      var random = new SplittableRandom(1);
      targets[0] = random.doubles(count, -1, 1).toArray();
      targets[1] = Arrays.stream(targets[0]).map(t -> t + random.nextDouble(-0.01, 0.01)).toArray();
      penalty = random.doubles(count, 1, 2).toArray();
      value = new double[count];
      mapped = new double[count];
      sensitivity = new double[count];
    }
  }

  @Setup
  public void prepare() {
    ControlProblem stated =
        switch (problem) {
          case "random" -> GeneratedProblems.paper(STAGES);
          case "cart" -> GeneratedProblems.cart(STAGES);
          default -> Quadcopter.problem(STAGES);
        };
    var flat = new FlatProblem(stated);
    inputs = new Arguments(STAGES * stated.inputs());
    states = new Arguments(STAGES * stated.states());
    solver = Admm.solver(stated);
    inputUpdate.prepare(flat);
    stateUpdate.prepare(flat);
    tridiagonal.prepare(flat);
    tridiagonal.factor(inputs.penalty, states.penalty);
    banded.prepare(flat);
    banded.factor(inputs.penalty, states.penalty);
  }

  @Benchmark
  public void updateInputs() {
    inputUpdate.minimise(
        inputs.targets[calls++ & 1],
        inputs.penalty,
        inputs.value,
        inputs.mapped,
        inputs.sensitivity);
  }

  @Benchmark
  public void updateStates() {
    stateUpdate.minimise(
        states.targets[calls++ & 1], states.penalty, states.value, states.sensitivity);
  }

  @Benchmark
  public void factorTridiagonal() {
    // The first weight changes, so that no part of the last factorisation can be kept.
    inputs.penalty[0] = 1 + (calls++ & 1);
    tridiagonal.factor(inputs.penalty, states.penalty);
  }

  @Benchmark
  public void solveTridiagonal() {
    tridiagonal.solve(states.targets[0], states.value);
  }

  @Benchmark
  public void solveBanded() {
    banded.solve(states.targets[0], states.value);
  }

  @Benchmark
  public double solveProblem() {
    return solver.solve().objective();
  }
}

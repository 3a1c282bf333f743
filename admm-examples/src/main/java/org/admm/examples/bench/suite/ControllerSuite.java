package org.admm.examples.bench.suite;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import org.admm.api.ControlProblem;
import org.admm.api.Settings;
import org.admm.api.Status;
import org.admm.core.Admm;
import org.admm.core.Controller;
import org.admm.examples.bench.measure.BenchRun;
import org.admm.examples.bench.measure.Suite;
import org.admm.examples.bench.measure.Table;
import org.admm.examples.bench.measure.Table.Column;
import org.admm.examples.bench.measure.Timing;
import org.admm.examples.bench.problem.GeneratedProblems;
import org.admm.examples.problem.Solvers;
import org.admm.examples.problem.Solvers.Coupling;
import org.admm.examples.worked.Quadcopter;
import org.apache.commons.math3.stat.StatUtils;

/** Times the steps of closed loops whose plant is disturbed, beside a cold solve. */
public final class ControllerSuite implements Suite {
  private static final int TRIP_STAGES = 3600;

  /**
   * The battery ends each second up to this far from the plan, as an error of 2 kW would leave it.
   */
  private static final double CHARGE_NOISE_KJ = 2;

  /** Gusts move each of the quadcopter's states by up to this, in metres, radians and seconds. */
  private static final double GUST = 0.005;

  /** What a run of a loop measured. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or shared.
  private record Steps(double[] seconds, double iterations, double bytes, int unsolved) {}

  private final int steps;

  public ControllerSuite(int steps) {
    this.steps = steps;
  }

  @Override
  public List<Table> run(BenchRun run) {
    var table =
        new Table(
            "controller",
            "Steps of a controller",
            Column.text("problem", "Problem"),
            Column.time("coldSeconds", "Cold solve"),
            Column.time("medianSeconds", "Median step"),
            Column.time("p99Seconds", "p99"),
            Column.time("maxSeconds", "Max"),
            Column.number("medianOverCold", "Median / cold"),
            Column.number("iterations", "Mean iterations"),
            Column.number("bytesPerStep", "Bytes a step"),
            Column.count("unsolved", "Not solved"));
    // The horizon shrinks, so it starts long enough to be TRIP_STAGES on average.
    measure(
        "nedc-" + TRIP_STAGES,
        GeneratedProblems.trip(TRIP_STAGES + steps / 2),
        Admm::shrinkingController,
        CHARGE_NOISE_KJ,
        table,
        run);
    measure("quadcopter-20", Quadcopter.problem(20), Admm::recedingController, GUST, table, run);
    return List.of(table.note(steps + " steps after the first, each from a disturbed state."));
  }

  private void measure(
      String name,
      ControlProblem problem,
      BiFunction<Admm, ControlProblem, Controller> kind,
      double noise,
      Table table,
      BenchRun run) {
    run.progress().accept(name + " in closed loop");
    Settings settings = Settings.tuned().withTolerance(run.tolerance());
    Admm admm = Solvers.builder(settings, Coupling.TRIDIAGONAL).build();
    run.warmUpNewCode(() -> drive(kind.apply(admm, problem), problem, noise));
    double cold = run.warmSeconds(admm.solverFor(problem)::solve);
    Steps loop = drive(kind.apply(admm, problem), problem, noise);
    double median = StatUtils.percentile(loop.seconds, 50);
    table.add(
        name,
        cold,
        median,
        StatUtils.percentile(loop.seconds, 99),
        StatUtils.max(loop.seconds),
        median / cold,
        loop.iterations,
        loop.bytes,
        loop.unsolved);
  }

  private Steps drive(Controller controller, ControlProblem problem, double noise) {
    var random = new SplittableRandom(1);
    double[] state = problem.initialState();
    double[] seconds = new double[steps];
    int iterations = 0;
    int unsolved = 0;
    controller.step(state);
    long before = Timing.allocatedBytes();
    for (int step = 0; step < steps; step++) {
      for (int i = 0; i < state.length; i++) {
        state[i] = controller.plan().state(0, i) + random.nextDouble(-noise, noise);
      }
      long start = System.nanoTime();
      controller.step(state);
      seconds[step] = Timing.since(start);
      iterations += controller.plan().iterations();
      unsolved += controller.status() == Status.SOLVED ? 0 : 1;
    }
    double bytes = (double) (Timing.allocatedBytes() - before) / steps;
    return new Steps(seconds, (double) iterations / steps, bytes, unsolved);
  }
}

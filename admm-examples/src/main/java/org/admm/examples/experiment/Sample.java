package org.admm.examples.experiment;

import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.admm.api.ControlProblem;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.Admm;
import org.admm.core.Solver;

/**
 * The random systems of an experiment, and the budget of a solve. Each system has a seed of its own
 * and each solve starts cold, so only the times depend on the number of threads.
 *
 * @param warmUp about the longest time to spend before the timed solves
 * @param log where the progress bar goes
 */
record Sample(
    int systems,
    List<Integer> horizons,
    long seed,
    int maxIterations,
    int threads,
    Duration warmUp,
    PrintWriter log) {
  /** The optimum that cost errors are measured from is certified to this. */
  private static final Settings REFERENCE = Settings.tuned().withTolerance(1e-9);

  private static final int WARM_UP_ROUNDS = 5;
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  /** One solve. The cost error is relative to the optimum, and NaN if that is unknown. */
  record Outcome(boolean solved, int iterations, double seconds, double costError) {}

  /** Returns the sample in a few words. */
  String description() {
    return systems
        + (systems == 1 ? " synthetic system" : " synthetic systems")
        + ", seed "
        + seed
        + ", at most "
        + maxIterations
        + " iterations";
  }

  /** Solves every system at each horizon with each solver. Returns a list for each horizon. */
  List<List<Statistics>> solve(List<Admm> solvers) {
    long[] seeds = new SplittableRandom(seed).longs(systems).toArray();
    warmUp(seeds, solvers);
    var bar = new ProgressBar(log, (long) systems * horizons.size() * solvers.size());
    List<List<List<Outcome>>> bySystem = forEachSystem(i -> solve(seeds[i], solvers, bar::advance));
    return IntStream.range(0, horizons.size())
        .mapToObj(h -> bySolver(bySystem.stream().map(outcomes -> outcomes.get(h)).toList()))
        .toList();
  }

  /** Solves for nothing, on one thread so that the JIT compiler has a core to work on. */
  private void warmUp(long[] seeds, List<Admm> solvers) {
    long start = System.nanoTime();
    for (int i = 0; i < WARM_UP_ROUNDS * systems; i++) {
      if (System.nanoTime() - start >= warmUp.toNanos()) {
        return;
      }
      solve(seeds[i % systems], solvers, () -> {});
    }
  }

  private List<List<Outcome>> solve(long systemSeed, List<Admm> solvers, Runnable afterEach) {
    return horizons.stream()
        .map(horizon -> solve(PaperSystems.random(horizon, systemSeed), solvers, afterEach))
        .toList();
  }

  private static List<Outcome> solve(
      ControlProblem system, List<Admm> solvers, Runnable afterEach) {
    Solution reference = Admm.solver(system, REFERENCE).solve();
    double optimum = reference.status() == Status.SOLVED ? reference.objective() : Double.NaN;
    List<Outcome> outcomes = new ArrayList<>();
    for (Admm admm : solvers) {
      Solver solver = admm.solverFor(system);
      // With every core busy, the wall clock would time the scheduler.
      long start = THREADS.getCurrentThreadCpuTime();
      Solution solution = solver.solve();
      double seconds = 1e-9 * (THREADS.getCurrentThreadCpuTime() - start);
      outcomes.add(
          new Outcome(
              solution.status() == Status.SOLVED,
              solution.iterations(),
              seconds,
              Math.abs(solution.objective() / optimum - 1)));
      afterEach.run();
    }
    return outcomes;
  }

  private static List<Statistics> bySolver(List<List<Outcome>> bySystem) {
    return IntStream.range(0, bySystem.get(0).size())
        .mapToObj(s -> Statistics.of(bySystem.stream().map(outcomes -> outcomes.get(s)).toList()))
        .toList();
  }

  private <T> List<T> forEachSystem(IntFunction<T> task) {
    var pool = new ForkJoinPool(threads);
    try {
      var tasks =
          IntStream.range(0, systems).mapToObj(i -> pool.submit(() -> task.apply(i))).toList();
      return tasks.stream().map(ForkJoinTask::join).toList();
    } finally {
      pool.shutdownNow();
    }
  }
}

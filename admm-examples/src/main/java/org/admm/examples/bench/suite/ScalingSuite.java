package org.admm.examples.bench.suite;

import java.util.List;
import java.util.function.IntFunction;
import org.admm.api.ControlProblem;
import org.admm.examples.bench.measure.BenchRun;
import org.admm.examples.bench.measure.Suite;
import org.admm.examples.bench.measure.Table;
import org.admm.examples.bench.measure.Table.Column;
import org.admm.examples.bench.measure.Timing;
import org.admm.examples.bench.peer.Contender;
import org.admm.examples.bench.problem.GeneratedProblems;
import org.admm.examples.bench.referee.Attempt;
import org.admm.examples.bench.referee.Trial;

/** Shows how time and memory grow as the horizon grows tenfold. */
public final class ScalingSuite implements Suite {
  private static final int SHORTEST = 1_000;

  private final int longest;

  public ScalingSuite(int longest) {
    this.longest = longest;
  }

  @Override
  public List<Table> run(BenchRun run) {
    var table =
        new Table(
            "scaling",
            "Growth with the horizon",
            Column.text("problem", "Problem"),
            Column.count("stages", "Stages"),
            Column.count("iterations", "Iterations"),
            Column.time("seconds", "Time"),
            Column.ratio("timeGrowth", "Growth"),
            Column.number("megabytes", "Memory, MB"),
            Column.ratio("memoryGrowth", "Growth"),
            Column.number("violation", "Violation"));
    measure("random", GeneratedProblems::paper, table, run);
    measure("nedc", GeneratedProblems::trip, table, run);
    measure("cart", GeneratedProblems::cart, table, run);
    return List.of(table.note("Memory is all that making a solver and solving once allocates."));
  }

  private void measure(String name, IntFunction<ControlProblem> family, Table table, BenchRun run) {
    // This also loads the classes, which would otherwise count as the first solve's memory.
    Trial shortest = Contender.TUNED_NEW.trial(family.apply(SHORTEST), run.tolerance(), run);
    run.warmUpNewCode(shortest::solve);
    double lastSeconds = Double.NaN;
    double lastMegabytes = Double.NaN;
    for (int stages = SHORTEST; stages <= longest; stages *= 10) {
      run.progress().accept(name + " at " + stages + " stages");
      ControlProblem problem = family.apply(stages);
      long before = Timing.allocatedBytes();
      Trial solver = Contender.TUNED.trial(problem, run.tolerance(), run);
      Attempt first = solver.solve();
      double megabytes = (Timing.allocatedBytes() - before) * 1e-6;
      double seconds = first.converged() ? run.warmSeconds(solver::solve) : Double.NaN;
      table.add(
          name,
          stages,
          first.iterations(),
          seconds,
          seconds / lastSeconds,
          megabytes,
          megabytes / lastMegabytes,
          first.plan().violation(problem));
      lastSeconds = seconds;
      lastMegabytes = megabytes;
    }
  }
}

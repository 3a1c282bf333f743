package org.admm.examples.bench.suite;

import java.util.List;
import org.admm.api.ControlProblem;
import org.admm.api.Settings;
import org.admm.core.Solver;
import org.admm.core.stopping.StoppingRules;
import org.admm.examples.bench.measure.BenchRun;
import org.admm.examples.bench.measure.Suite;
import org.admm.examples.bench.measure.Table;
import org.admm.examples.bench.measure.Table.Column;
import org.admm.examples.bench.measure.Timing;
import org.admm.examples.bench.peer.Contender;
import org.admm.examples.bench.problem.GeneratedProblems;
import org.admm.examples.bench.referee.Trial;
import org.admm.examples.problem.Solvers;
import org.admm.examples.problem.Solvers.Coupling;

/** Times one ADMM iteration with one state, beside the floor that memory traffic sets. */
public final class PassSuite implements Suite {
  /** Two solves differ by this many iterations, so their set-up cancels. */
  private static final int PASSES = 30;

  private static final int STAGES = 3600;

  @Override
  public List<Table> run(BenchRun run) {
    var table =
        new Table(
            "pass",
            "Nanoseconds per stage and pass",
            Column.text("problem", "Problem"),
            Column.number("tunedNanoseconds", "Tuned ADMM"),
            Column.number("paperNanoseconds", "Published ADMM"),
            Column.number("defaultNanoseconds", "Default solve / iterations"),
            Column.number("streamingNanoseconds", "Streaming"));
    run.progress().accept("single passes");
    measure("random-" + STAGES, GeneratedProblems.paper(STAGES), table, run);
    measure("nedc-" + STAGES, GeneratedProblems.trip(STAGES), table, run);
    return List.of(
        table.note(
            "ADMM is timed over iterations "
                + (PASSES + 1)
                + " to "
                + 2 * PASSES
                + ", with its changes of penalty and without a stopping test."));
  }

  private static void measure(String name, ControlProblem problem, Table table, BenchRun run) {
    double perStage = 1e9 / problem.stages();
    Trial solver = Contender.TUNED.trial(problem, run.tolerance(), run);
    run.warmUpNewCode(solver::solve);
    table.add(
        name,
        perStage * secondsPerPass(problem, Settings.tuned().withPolish(false), run),
        perStage * secondsPerPass(problem, Settings.paper(), run),
        perStage * run.warmSeconds(solver::solve) / solver.solve().iterations(),
        perStage * run.warmSeconds(new StreamingPass(problem.stages())));
  }

  private static double secondsPerPass(ControlProblem problem, Settings settings, BenchRun run) {
    Solver shorter = stoppingAfter(PASSES, problem, settings);
    Solver longer = stoppingAfter(2 * PASSES, problem, settings);
    run.warmUpNewCode(longer::solve);
    int extra = longer.solve().iterations() - shorter.solve().iterations();
    return Timing.median(
            () -> Timing.once(longer::solve) - Timing.once(shorter::solve), run.capSeconds())
        / extra;
  }

  private static Solver stoppingAfter(int passes, ControlProblem problem, Settings settings) {
    return Solvers.builder(settings, Coupling.TRIDIAGONAL)
        .stoppingRule(() -> StoppingRules.iterations(passes))
        .build()
        .solverFor(problem);
  }
}

package org.admm.examples.problem;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.DoubleStream;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.Admm;
import org.admm.core.Solver;
import org.admm.core.io.ProblemFile;
import org.admm.examples.cli.BadInputException;
import org.admm.examples.cli.ExitCode;
import org.admm.examples.cli.Flags;
import org.admm.examples.cli.IterationLog;
import org.admm.examples.cli.OutputFile;
import org.admm.examples.problem.Solvers.Coupling;
import org.admm.examples.report.Convergence;
import org.admm.examples.report.Names;
import org.admm.examples.report.SolveReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code admm solve}. */
@Command(
    name = "solve",
    description = "Solve a problem file.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "Example:%n",
    footer = {"  admm solve problem.json --out plan.csv"})
public final class SolveCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "PROBLEM.json", description = "The problem; see docs/file-formats.md.")
  Path file;

  @Mixin SettingsOptions options;

  @Option(
      names = "--coupling",
      paramLabel = "KIND",
      description = "The coupling solver: tridiagonal (default), dense or banded.")
  Coupling coupling = Coupling.TRIDIAGONAL;

  @Option(
      names = "--repeat",
      paramLabel = "N",
      description = "Solve N times from a cold start, and give the median time of the later half.")
  int repeat = 1;

  @Option(names = "--out", paramLabel = "FILE.csv", description = "Write the trajectory.")
  @Nullable Path trajectoryPath;

  @Option(names = "--report", paramLabel = "FILE.html", description = "Write a page of charts.")
  @Nullable Path reportPath;

  @Option(names = "--json", description = "Print the whole result as one JSON object.")
  boolean json;

  @Option(names = "--verbose", description = "Print a line per iteration, on standard error.")
  boolean verbose;

  @Override
  public Integer call() {
    Settings settings = options.settings();
    int repeats = Flags.count("--repeat", repeat);
    OutputFile.Claims outputs = OutputFile.sparing(file);
    Optional<OutputFile> trajectory = outputs.claimIfGiven(trajectoryPath);
    Optional<OutputFile> report = outputs.claimIfGiven(reportPath);
    ProblemFile problem = ProblemFile.read(file);

    SolveResult result = solve(problem, settings, repeats);

    trajectory.ifPresent(output -> output.write(result::writeTrajectory));
    report.ifPresent(output -> writeReport(output, problem, settings, result));
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      result.printJson(out);
    } else {
      result.printSummary(out, settings);
    }
    return ExitCode.of(result.solution().status());
  }

  private SolveResult solve(ProblemFile problem, Settings settings, int repeats) {
    try {
      Admm admm = Solvers.builder(settings, coupling).build();
      Solver solver =
          solverFor(
              problem,
              verbose ? admm.observedBy(new IterationLog(spec.commandLine().getErr())) : admm);
      Solution solution;
      DoubleStream.Builder laterHalf = DoubleStream.builder();
      int done = 0;
      do {
        solution = solver.solve();
        if (done >= repeats / 2) {
          laterHalf.add(solution.seconds());
        }
      } while (++done < repeats);
      // A statistics library would take longer to load than most problems take to solve.
      double[] sorted = laterHalf.build().sorted().toArray();
      double median = (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
      solution = problem.augmentation().restrict(solution, problem.stated());
      Names names = problem.nonlinear().map(p -> Names.of(p.plant())).orElse(Names.NONE);
      return new SolveResult(
          solution, median, problem.stated().modes(), names, problem.stated().hasFreeStart());
    } catch (IllegalArgumentException refusal) {
      throw new BadInputException(file + ": " + refusal.getMessage(), refusal);
    }
  }

  /** Recording slows a solve, so it is done in a second one that takes the same iterations. */
  private void writeReport(
      OutputFile output, ProblemFile problem, Settings settings, SolveResult result) {
    Solution solution = result.solution();
    var convergence = new Convergence();
    Settings replay =
        (solution.status() == Status.TIME_LIMIT
                ? settings.withMaxIterations(Math.max(1, solution.iterations()))
                : settings)
            .withTimeLimit(Flags.UNLIMITED);
    solverFor(problem, Solvers.builder(replay, coupling).listener(convergence).build()).solve();
    String name = String.valueOf(file.getFileName());
    output.write(
        out ->
            out.write(
                SolveReport.html(
                    name,
                    problem.stated(),
                    result.names(),
                    settings,
                    solution,
                    result.seconds(),
                    convergence)));
  }

  private static Solver solverFor(ProblemFile file, Admm admm) {
    return file.nonlinear().map(admm::solverFor).orElseGet(() -> admm.solverFor(file.problem()));
  }
}

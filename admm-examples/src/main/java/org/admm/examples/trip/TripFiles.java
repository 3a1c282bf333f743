package org.admm.examples.trip;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.admm.api.ControlProblem;
import org.admm.core.Admm;
import org.admm.core.io.ProblemFile;
import org.admm.examples.cli.BadInputException;
import org.admm.examples.cli.OutputFile;
import org.admm.examples.report.Convergence;
import org.admm.examples.report.TripReport;
import org.admm.examples.report.TripSweepReport;
import org.admm.examples.trip.TripOutcome.Driven;
import org.admm.phev.trip.EngineMode;
import org.admm.phev.trip.InfeasibleTripException;
import org.admm.phev.trip.TripPlanner;
import org.admm.phev.vehicle.Vehicle;
import org.admm.phev.vehicle.VehicleModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The files that {@code admm trip} writes, and their flags. A picocli mixin. */
final class TripFiles {
  @Option(names = "--out", paramLabel = "FILE.csv", description = "Write the trajectory.")
  @Nullable Path trajectoryPath;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Write a page of charts; for several trips, one that compares them.")
  @Nullable Path reportPath;

  @Option(
      names = "--export",
      paramLabel = "FILE.json",
      description = "Write the trip as a problem file.")
  @Nullable Path problemPath;

  @Option(
      names = "--export-engine",
      paramLabel = "MODE",
      description = "The engine of that file: always-on (default), or switched, with modes.")
  @Nullable String exportedEngine;

  private @Nullable OutputFile trajectory;
  private @Nullable OutputFile report;
  private @Nullable OutputFile problem;

  /** Checks the paths before any work is done. */
  void claim(List<Path> inputs, int trips) {
    exportedMode();
    if (exportedEngine != null && problemPath == null) {
      throw new BadInputException("--export-engine is for a problem file; add --export FILE.json");
    }
    if (trajectoryPath == null && reportPath == null && problemPath == null) {
      return;
    }
    if (trips > 1 && (trajectoryPath != null || problemPath != null)) {
      throw new BadInputException("--out and --export take one cycle and one vehicle");
    }
    OutputFile.Claims outputs = OutputFile.sparing(inputs);
    trajectory = outputs.claimIfGiven(trajectoryPath).orElse(null);
    report = outputs.claimIfGiven(reportPath).orElse(null);
    problem = outputs.claimIfGiven(problemPath).orElse(null);
  }

  void write(TripOutcome outcome, Admm admm, PrintWriter warnings) {
    if (problem != null) {
      try {
        ControlProblem exported =
            exportedMode() == EngineMode.SWITCHED
                ? outcome.trip().switchedProblem()
                : outcome.trip().alwaysOnProblem();
        problem.write(out -> ProblemFile.write(exported, out));
        if (outcome.trip().hybrid() instanceof Vehicle
            && outcome.trip().model() == VehicleModel.TABLES) {
          warnings.println(
              "admm: warning: "
                  + problem.path()
                  + " holds the paper's quadratics, so its optimum is not the fuel on the tables; with --model fits the two agree");
        }
      } catch (InfeasibleTripException lacksPower) {
        skip(problem, warnings);
      }
    }
    Driven driven = outcome.driven();
    if (driven == null) {
      skip(trajectory, warnings);
      skip(report, warnings);
      return;
    }
    if (trajectory != null) {
      trajectory.write(out -> TrajectoryCsv.write(driven.plan(), out));
    }
    if (report != null) {
      report.write(out -> out.write(page(outcome, driven, admm)));
    }
  }

  void writeSweep(List<TripOutcome> outcomes) {
    if (report != null) {
      List<TripSweepReport.Entry> entries =
          outcomes.stream()
              .map(
                  outcome ->
                      new TripSweepReport.Entry(
                          outcome.cycleName(),
                          outcome.trip(),
                          outcome.driven() == null ? null : outcome.driven().results()))
              .toList();
      report.write(out -> out.write(TripSweepReport.html(entries)));
    }
  }

  /** Recording slows the solver, so its convergence comes from a second, untimed solve. */
  private static String page(TripOutcome outcome, Driven driven, Admm admm) {
    var convergence = new Convergence();
    if (outcome.loop() == null) {
      new TripPlanner(admm.observedBy(convergence)).plan(outcome.trip());
    }
    return TripReport.html(outcome.cycleName(), driven.results(), convergence);
  }

  private EngineMode exportedMode() {
    return exportedEngine == null
        ? EngineMode.ALWAYS_ON
        : TripOptions.engineMode("--export-engine", exportedEngine);
  }

  private static void skip(@Nullable OutputFile file, PrintWriter warnings) {
    if (file != null) {
      warnings.println("admm: " + file.path() + " is not written, since the trip cannot be driven");
    }
  }
}

package org.admm.examples.experiment;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.admm.api.ControlProblem;
import org.admm.examples.cli.BadInputException;
import org.admm.examples.cli.CsvOutput;
import org.admm.examples.cli.ExitCode;
import org.admm.examples.cli.Flags;
import org.admm.examples.cli.JsonOutput;
import org.admm.examples.cli.OutputFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code admm experiment}: runs one experiment, and writes its table and its page. */
@Command(
    name = "experiment",
    description = "Repeat an experiment of the paper, with the tuned default beside it.",
    sortOptions = false,
    footerHeading = "Example:%n",
    footer = {"  admm experiment rho --systems 5"})
public final class ExperimentCommand implements Callable<Integer> {
  private static final int MOST_SYSTEMS = 100_000;
  private static final int MOST_THREADS = 1_024;
  private static final Duration WARM_UP = Duration.ofSeconds(4);

  @Spec CommandSpec spec;

  @Parameters(paramLabel = "NAME", description = "One of ${COMPLETION-CANDIDATES}.")
  Experiment experiment;

  @Option(
      names = "--systems",
      paramLabel = "N",
      description = "How many random systems; by default 20 for rho and band, otherwise 200.")
  @Nullable Integer systems;

  @Option(
      names = "--horizons",
      paramLabel = "N",
      split = ",",
      description = "Horizons in place of the paper's; just one for tolerance and band.")
  @Nullable List<Integer> horizons;

  @Option(
      names = "--max-iterations",
      paramLabel = "N",
      description = "The budget of a solve; by default 2000 for rho, otherwise 50000.")
  @Nullable Integer maxIterations;

  @Option(names = "--seed", paramLabel = "S", description = "Picks the systems; default 1.")
  long seed = 1;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "By default one per core. Only the times depend on it.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--out",
      paramLabel = "FILE.csv",
      description = "Where the results go; default experiment-NAME.csv.")
  @Nullable Path out;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Where the plots go; default experiment-NAME.html.")
  @Nullable Path report;

  @Option(names = "--json", description = "Print every result as one JSON object.")
  boolean json;

  @Override
  public Integer call() {
    Sample sample = sample();
    var claims = OutputFile.sparing();
    OutputFile table = claims.claim(requireNonNullElse(out, defaultPath("csv")));
    OutputFile page = claims.claim(requireNonNullElse(report, defaultPath("html")));

    Findings findings = experiment.run(sample);
    table.write(writer -> writeCsv(writer, findings.rows()));
    page.write(writer -> writer.write(findings.html()));

    PrintWriter console = spec.commandLine().getOut();
    if (json) {
      JsonOutput.print(
          console,
          result ->
              result
                  .put("experiment", experiment)
                  .put("seed", seed)
                  .put("out", table.path().toString())
                  .put("report", page.path().toString())
                  .putObjects("rows", findings.rows(), (entry, row) -> row.writeTo(entry)));
    } else {
      findings.print(console);
      console.printf("%nWrote %s and %s%n", table.path(), page.path());
    }
    return ExitCode.OK;
  }

  private Sample sample() {
    List<Integer> lengths =
        requireNonNullElse(horizons, experiment.horizons).stream()
            .map(horizon -> inRange("--horizons", horizon, ControlProblem.MAX_HORIZON))
            .distinct()
            .sorted()
            .toList();
    if (lengths.isEmpty() || (experiment.hasOneHorizon() && lengths.size() > 1)) {
      String wanted = experiment.hasOneHorizon() ? "one horizon" : "at least one horizon";
      throw new BadInputException("--horizons: the " + experiment + " experiment takes " + wanted);
    }
    return new Sample(
        inRange("--systems", requireNonNullElse(systems, experiment.systems), MOST_SYSTEMS),
        lengths,
        seed,
        Flags.count(
            "--max-iterations", requireNonNullElse(maxIterations, experiment.maxIterations)),
        inRange("--threads", threads, MOST_THREADS),
        WARM_UP,
        spec.commandLine().getErr());
  }

  private Path defaultPath(String extension) {
    return Path.of("experiment-" + experiment + "." + extension);
  }

  private static int inRange(String option, int value, int most) {
    if (value < 1 || value > most) {
      throw new BadInputException(option + " must be from 1 to " + most + ", but is " + value);
    }
    return value;
  }

  private static void writeCsv(Writer writer, List<Row> rows) throws IOException {
    var csv = new CsvOutput(writer, rows.get(0).columns());
    for (Row row : rows) {
      csv.row(row.values());
    }
  }
}

package org.admm.examples.bench.suite;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.admm.api.ControlProblem;
import org.admm.core.io.ProblemFile;
import org.admm.core.io.internal.JsonInput;
import org.admm.examples.bench.measure.BenchRun;
import org.admm.examples.bench.measure.Suite;
import org.admm.examples.bench.measure.Table;
import org.admm.examples.bench.measure.Table.Column;
import org.admm.examples.bench.measure.Timing;
import org.admm.examples.bench.peer.Contender;
import org.admm.examples.bench.problem.BenchProblem;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Times the first solve in a fresh JVM, which pays for loading and compiling, beside a warm one.
 */
public final class StartupSuite implements Suite {
  private final int launches;
  private final List<BenchProblem> problems;
  private final Class<?> mainClass;

  public StartupSuite(List<BenchProblem> problems, Class<?> mainClass, int launches) {
    this.launches = launches;
    this.problems = problems;
    this.mainClass = mainClass;
  }

  @Override
  public List<Table> run(BenchRun run) {
    var table =
        new Table(
            "startup",
            "The first solve in a fresh JVM",
            Column.text("problem", "Problem"),
            Column.time("commandSeconds", "Whole command"),
            Column.time("firstSeconds", "First solve"),
            Column.time("warmSeconds", "Warm solve"),
            Column.time("earlyStepSeconds", "Slowest early step"),
            Column.time("warmedStepSeconds", "After warmUp"));
    for (BenchProblem entry : problems) {
      run.progress().accept(entry.name() + " in fresh JVMs");
      try {
        measure(entry, table, run);
      } catch (IOException fault) {
        throw new UncheckedIOException("cannot run a fresh JVM: " + fault.getMessage(), fault);
      }
    }
    return List.of(
        table.note(
            "Medians of "
                + launches
                + " launches of `admm solve --json`, and one launch each of a controller's first 20 steps."));
  }

  private void measure(BenchProblem entry, Table table, BenchRun run) throws IOException {
    ControlProblem problem = entry.problem();
    double[] whole = new double[launches];
    double[] first = new double[launches];
    double early;
    double warmed;
    Path file = Files.createTempFile("admm-startup", ".json");
    try {
      try (Writer out = Files.newBufferedWriter(file)) {
        ProblemFile.write(problem, out);
      }
      for (int i = 0; i < launches; i++) {
        long start = System.nanoTime();
        String result =
            launch(mainClass, "solve", file.toString(), "--json", "--tol=" + run.tolerance());
        whole[i] = Timing.since(start);
        first[i] = JsonInput.tree(result).path("seconds").asDouble(Double.NaN);
      }
      early = Double.parseDouble(launch(FirstSteps.class, file.toString(), "false"));
      warmed = Double.parseDouble(launch(FirstSteps.class, file.toString(), "true"));
    } finally {
      Files.delete(file);
    }
    var solver = Contender.TUNED.trial(problem, run.tolerance(), run);
    run.warmUpNewCode(solver::solve);
    double warm = run.seconds(solver::solve);
    table.add(
        entry.name(),
        StatUtils.percentile(whole, 50),
        StatUtils.percentile(first, 50),
        warm,
        early,
        warmed);
  }

  /** Starts a JVM as this one was started, and returns what it prints. */
  private static String launch(Class<?> main, String... args) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(args));
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    int exitCode = process.onExit().join().exitValue();
    if (printed.isEmpty()) {
      throw new IOException("it ended with exit code " + exitCode);
    }
    return printed;
  }
}

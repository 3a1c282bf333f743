package org.admm.examples.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.admm.api.ControlProblem;
import org.admm.api.Settings;
import org.admm.core.io.ProblemFile;
import org.admm.examples.bench.measure.BenchRun;
import org.admm.examples.bench.measure.Machine;
import org.admm.examples.bench.measure.Suite;
import org.admm.examples.bench.measure.Table;
import org.admm.examples.bench.peer.Contender;
import org.admm.examples.bench.peer.Drivers;
import org.admm.examples.bench.problem.BenchProblem;
import org.admm.examples.bench.problem.GeneratedProblems;
import org.admm.examples.bench.suite.BatchSuite;
import org.admm.examples.bench.suite.ControllerSuite;
import org.admm.examples.bench.suite.HybridSuite;
import org.admm.examples.bench.suite.PassSuite;
import org.admm.examples.bench.suite.PeerSuite;
import org.admm.examples.bench.suite.RealTimeSuite;
import org.admm.examples.bench.suite.ScalingSuite;
import org.admm.examples.bench.suite.StartupSuite;
import org.admm.examples.cli.BadInputException;
import org.admm.examples.cli.ExitCode;
import org.admm.examples.cli.Flags;
import org.admm.examples.cli.JsonOutput;
import org.admm.examples.report.page.Numbers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code admm bench}. */
@Command(
    name = "bench",
    description = "Time this solver against Ipopt, OSQP and ojAlgo, at equal verified accuracy.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "Example:%n",
    footer = {"  admm bench --suite scaling"})
public final class BenchCommand implements Callable<Integer> {
  private static final int LONGEST_HORIZON = 1_000_000;
  private static final int LAUNCHES = 5;
  private static final int CONTROLLER_STEPS = 500;
  private static final int BATCH_STAGES_PER_CORE = 200_000;

  enum SuiteName {
    PEERS,
    STARTUP,
    SCALING,
    PASS,
    CONTROLLER,
    NONLINEAR,
    BATCH,
    HYBRID,
    ALL;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description = "Problem files, or directories of them, to time beside the generated problems.")
  List<Path> paths = new ArrayList<>();

  @Option(names = "--files-only", description = "Leave out the generated problems.")
  boolean filesOnly;

  @Option(
      names = "--suite",
      paramLabel = "NAME",
      split = ",",
      defaultValue = "peers",
      description = "What to measure: ${COMPLETION-CANDIDATES}. Default: peers.")
  List<SuiteName> suites;

  @Option(
      names = "--solvers",
      paramLabel = "NAME",
      split = ",",
      description = "Which to compare: ${COMPLETION-CANDIDATES}. Default: all of them.")
  List<Contender> contenders = new ArrayList<>();

  @Option(names = "--tol", paramLabel = "T", description = "The accuracy to reach. Default: 1e-6.")
  double tolerance = Settings.tuned().tolerance();

  @Option(
      names = "--cap",
      paramLabel = "SECONDS",
      description = "About the longest that one measurement takes. Default: 1.")
  double cap = 1;

  @Option(names = "--json", description = "Print the figures as one JSON object.")
  boolean json;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    var run =
        new BenchRun(
            Flags.positive("--tol", tolerance),
            Flags.seconds("--cap", Flags.positive("--cap", cap)),
            doing -> err.println("bench: " + doing));
    List<BenchProblem> problems = problems();
    List<Table> tables =
        suites.stream()
            .flatMap(
                name ->
                    name == SuiteName.ALL
                        ? EnumSet.complementOf(EnumSet.of(name)).stream()
                        : Stream.of(name))
            .distinct()
            .flatMap(name -> suite(name, problems).run(run).stream())
            .toList();
    if (json) {
      JsonOutput.print(out, object -> putFields(object, tables));
    } else {
      out.println(Machine.describe() + ". Accuracy " + Numbers.significant(tolerance, 3) + ".");
      tables.forEach(table -> table.print(out));
    }
    return ExitCode.OK;
  }

  private Suite suite(SuiteName name, List<BenchProblem> problems) {
    return switch (name) {
      case PEERS ->
          new PeerSuite(
              problems,
              contenders.isEmpty() ? EnumSet.allOf(Contender.class) : EnumSet.copyOf(contenders),
              Drivers.ofUser());
      case STARTUP -> new StartupSuite(problems, spec.root().userObject().getClass(), LAUNCHES);
      case SCALING -> new ScalingSuite(LONGEST_HORIZON);
      case PASS -> new PassSuite();
      case CONTROLLER -> new ControllerSuite(CONTROLLER_STEPS);
      case NONLINEAR -> new RealTimeSuite();
      case BATCH -> new BatchSuite(BATCH_STAGES_PER_CORE);
      case HYBRID -> new HybridSuite();
      case ALL -> throw new AssertionError("it stands for the others");
    };
  }

  private void putFields(JsonOutput object, List<Table> tables) {
    object.put("machine", Machine.describe()).put("tolerance", tolerance);
    tables.forEach(table -> table.putInto(object));
    object.putStrings("notes", tables.stream().flatMap(table -> table.notes().stream()).toList());
  }

  /** Reads every file before anything is timed, so that a bad one is refused at once. */
  private List<BenchProblem> problems() {
    if (filesOnly && paths.isEmpty()) {
      throw new BadInputException("--files-only needs at least one problem file");
    }
    List<BenchProblem> problems =
        new ArrayList<>(filesOnly ? List.of() : GeneratedProblems.forComparison());
    for (Path path : paths) {
      for (Path file : Files.isDirectory(path) ? problemFilesIn(path) : List.of(path)) {
        String name = String.valueOf(file.getFileName()).replaceFirst("\\.json$", "");
        ProblemFile read = ProblemFile.read(file);
        if (read.nonlinear().isPresent()) {
          throw new BadInputException(
              file, "it has a model, which none of the peers can take; time it with `admm solve`");
        }
        ControlProblem problem = read.problem();
        boolean hasSets = !problem.inputSets().isEmpty() || !problem.stateSets().isEmpty();
        if (!problem.modes().isEmpty() || hasSets || problem.hasFreeStart()) {
          String feature = hasSets ? "sets" : problem.hasFreeStart() ? "a free x0" : "modes";
          throw new BadInputException(
              file,
              "it has "
                  + feature
                  + ", which none of the peers can take; time it with `admm solve`");
        }
        problems.add(new BenchProblem(name, problem, true));
      }
    }
    return problems;
  }

  private static List<Path> problemFilesIn(Path directory) {
    try (Stream<Path> entries = Files.list(directory)) {
      List<Path> files =
          entries.filter(file -> file.toString().endsWith(".json")).sorted().toList();
      if (files.isEmpty()) {
        throw new BadInputException(directory, "the directory holds no .json file");
      }
      return files;
    } catch (IOException fault) {
      throw BadInputException.cannot("read", directory, fault);
    }
  }
}

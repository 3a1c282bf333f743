package org.admm.examples.simulate;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.admm.api.ControlProblem;
import org.admm.api.Settings;
import org.admm.core.Admm;
import org.admm.core.Controller;
import org.admm.core.estimation.Estimator;
import org.admm.core.io.ProblemFile;
import org.admm.core.simulation.Scenario;
import org.admm.core.simulation.Simulation;
import org.admm.core.simulation.Simulator;
import org.admm.examples.cli.BadInputException;
import org.admm.examples.cli.ExitCode;
import org.admm.examples.cli.Flags;
import org.admm.examples.cli.Heartbeat;
import org.admm.examples.cli.OutputFile;
import org.admm.examples.problem.SettingsOptions;
import org.admm.examples.report.Names;
import org.admm.examples.report.page.Numbers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code admm simulate}. */
@Command(
    name = "simulate",
    description = "Run a controller on a problem file in closed loop. Budgets are for each step.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "Example:%n",
    footer = {
      "  admm simulate problem.json --steps 200 --measurement-noise 0.01 --report loop.html"
    })
public final class SimulateCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "PROBLEM.json", description = "The problem; see docs/file-formats.md.")
  Path file;

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "Run N steps. Default: the file's horizon.")
  @Nullable Integer steps;

  @Option(
      names = "--plant",
      paramLabel = "FILE",
      description = "Take the true plant from another problem file. Default: the model itself.")
  @Nullable Path plantFile;

  @Option(
      names = "--horizon",
      paramLabel = "H",
      description =
          "Plan H stages ahead, sliding along the file's. Without it the data stay in place.")
  @Nullable Integer horizon;

  @Option(names = "--real-time", description = "With a model, take one linearisation a step.")
  boolean realTime;

  @Option(
      names = "--measure",
      paramLabel = "states|outputs",
      description = "What the controller is given. Default: outputs if the file has an estimator.")
  @Nullable Measured measured;

  @Option(
      names = "--process-noise",
      paramLabel = "S",
      split = ",",
      description = "Add noise to the states: one standard deviation, or one for each.")
  double[] processNoise = {};

  @Option(
      names = "--measurement-noise",
      paramLabel = "S",
      split = ",",
      description = "The same for what is measured.")
  double[] measurementNoise = {};

  @Option(names = "--seed", paramLabel = "N", description = "The seed of the noise. Default: 0.")
  long seed;

  @Mixin SettingsOptions options;
  @Mixin LoopFiles files;

  @Option(names = "--json", description = "Print the whole run as one JSON object.")
  boolean json;

  enum Measured {
    STATES,
    OUTPUTS
  }

  @Override
  public Integer call() {
    Settings settings = options.settings();
    requireLevels("--process-noise", processNoise);
    requireLevels("--measurement-noise", measurementNoise);
    LoopFiles.Claimed outputs =
        files.claim(
            plantFile == null ? OutputFile.sparing(file) : OutputFile.sparing(file, plantFile));
    ProblemFile problem = ProblemFile.read(file);
    int count = steps == null ? problem.stated().stages() : Flags.count("--steps", steps);
    Optional<Estimator> estimator = estimator(problem);

    Simulation run = run(problem, settings, estimator, count);

    var result = new LoopResult(run, run.model().map(Names::of).orElse(Names.NONE), realTime);
    outputs.write(String.valueOf(file.getFileName()), result);
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      result.printJson(out);
    } else {
      result.printSummary(out);
    }
    return run.diverged() ? ExitCode.NO_SOLUTION : ExitCode.OK;
  }

  private Simulation run(
      ProblemFile problem, Settings settings, Optional<Estimator> estimator, int count) {
    var done = new AtomicInteger();
    try {
      Simulator simulator = simulator(problem, settings, estimator).seed(seed);
      if (plantFile != null) {
        givePlant(simulator, plantFile, problem.stated());
      }
      if (processNoise.length > 0) {
        simulator.processNoise(processNoise);
      }
      if (measurementNoise.length > 0) {
        simulator.measurementNoise(measurementNoise);
      }
      simulator.beforeStep((step, state) -> done.set(step));
      return new Heartbeat(
              spec.commandLine().getErr(),
              () -> "step " + Numbers.count(done.get()) + " of " + Numbers.count(count))
          .during(() -> simulator.run(count));
    } catch (IllegalArgumentException refusal) {
      String when = done.get() > 0 ? "step " + done.get() + ": " : "";
      throw new BadInputException(file + ": " + when + refusal.getMessage(), refusal);
    }
  }

  private Simulator simulator(
      ProblemFile problem, Settings settings, Optional<Estimator> estimator) {
    if (realTime && problem.nonlinear().isEmpty()) {
      throw new BadInputException(file, "--real-time needs a model, and this plant is linear");
    }
    Scenario scenario =
        problem
            .nonlinear()
            .map(Scenario::of)
            .orElseGet(() -> Scenario.of(problem.stated(), problem.augmentation()));
    if (horizon != null) {
      scenario = scenario.sliding(Flags.count("--horizon", horizon));
    }
    Controller controller = scenario.controller(Admm.builder().settings(settings).build());
    if (realTime) {
      controller.realTime(true);
    }
    return estimator.isPresent()
        ? scenario.simulator(controller, estimator.get())
        : scenario.simulator(controller);
  }

  /** A filter that the file does not tune is told the noise that is really there. */
  private Optional<Estimator> estimator(ProblemFile problem) {
    if (measured == null ? problem.estimator().isEmpty() : measured == Measured.STATES) {
      return Optional.empty();
    }
    Estimator settings = problem.estimator().orElse(Estimator.defaults());
    if (settings.measurementNoise().length == 0 && isPositive(measurementNoise)) {
      settings = settings.withMeasurementNoise(measurementNoise);
    }
    if (settings.processNoise().length == 0 && isPositive(processNoise)) {
      settings = settings.withProcessNoise(processNoise);
    }
    return Optional.of(settings);
  }

  private static void givePlant(Simulator simulator, Path path, ControlProblem model) {
    ProblemFile plant = ProblemFile.read(path);
    if (!sizes(plant.stated()).equals(sizes(model))) {
      throw new BadInputException(
          path, "the plant has " + sizes(plant.stated()) + ", but the model has " + sizes(model));
    }
    plant.nonlinear().ifPresentOrElse(simulator::plant, () -> simulator.plant(plant.problem()));
  }

  private static String sizes(ControlProblem problem) {
    return Numbers.plural(problem.states(), "state")
        + (", " + Numbers.plural(problem.inputs(), "input"))
        + (" and " + Numbers.plural(problem.outputs(), "output"));
  }

  private static boolean isPositive(double[] levels) {
    return levels.length > 0 && Arrays.stream(levels).allMatch(level -> level * level > 0);
  }

  private static void requireLevels(String flag, double[] levels) {
    for (double level : levels) {
      if (!(level >= 0 && Double.isFinite(level))) {
        throw new BadInputException(flag + " must be finite and not negative, but has " + level);
      }
    }
  }
}

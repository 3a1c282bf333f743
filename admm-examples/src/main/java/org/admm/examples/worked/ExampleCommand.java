package org.admm.examples.worked;

import static java.util.stream.Collectors.joining;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.admm.api.ControlProblem;
import org.admm.core.Admm;
import org.admm.core.simulation.Simulation;
import org.admm.core.simulation.Simulator;
import org.admm.examples.cli.BadInputException;
import org.admm.examples.cli.ExitCode;
import org.admm.examples.cli.OutputFile;
import org.admm.examples.report.Names;
import org.admm.examples.simulate.LoopFiles;
import org.admm.examples.simulate.LoopResult;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code admm example}. */
@Command(
    name = "example",
    description = "Run a worked example, or list them.",
    footerHeading = "Example:%n",
    footer = {"  admm example quadcopter --report flight.html"})
public final class ExampleCommand implements Callable<Integer> {
  private interface Body {
    /** Prints the example, and returns its closed loop, which need not have been run yet. */
    Supplier<LoopResult> run(PrintWriter out);
  }

  private record Example(String name, String shows, Body body) {}

  private static final List<Example> EXAMPLES =
      List.of(
          new Example(
              "quadcopter",
              "tracking a reference in closed loop",
              loop(Quadcopter::simulate, Quadcopter::print, Quadcopter.NAMES, false)),
          new Example(
              "wood-berry",
              "a column with dead times, from noisy readings",
              loop(WoodBerry::simulate, WoodBerry::print, WoodBerry.NAMES, false)),
          new Example(
              "car",
              "a nonlinear plant that follows a road",
              loop(Car::simulate, Car::print, Names.NONE, false)),
          new Example(
              "swing-up",
              "a pole on a cart, with one linearisation a step",
              loop(SwingUp::simulate, SwingUp::print, Names.NONE, true)),
          new Example(
              "home-battery",
              "quadratic losses against a tariff",
              plan(HomeBattery::run, HomeBattery::problem, () -> Admm.builder().build())),
          new Example(
              "heat-pump",
              "a nonlinear input map, given as a lambda",
              plan(HeatPump::run, HeatPump::problem, () -> Admm.builder().build())),
          new Example(
              "house",
              "a battery, panels and a heat pump with modes",
              loop(() -> House.day(8), House::print, House.NAMES, false)),
          new Example(
              "landing",
              "a bound on the norm of the thrust",
              plan(Landing::run, Landing::problem, () -> Landing.admm(Landing.MOST_THRUST))),
          new Example(
              "custom-parts",
              "a stopping rule and a coupling solver, by Guice",
              plan(CustomParts::run, HomeBattery::problem, CustomParts::admm)));

  @Spec CommandSpec spec;

  @Parameters(arity = "0..1", paramLabel = "NAME", description = "Leave it out for the list.")
  @Nullable String name;

  @Mixin LoopFiles files;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    LoopFiles.Claimed outputs = files.claim(OutputFile.sparing());
    if (name == null && !outputs.isEmpty()) {
      throw new BadInputException("--out and --report need the name of an example");
    }
    if (name == null) {
      EXAMPLES.forEach(example -> out.printf("%-14s%s%n", example.name(), example.shows()));
      return ExitCode.OK;
    }
    Example example = find(name);
    Supplier<LoopResult> loop = example.body().run(out);
    if (!outputs.isEmpty()) {
      outputs.write(example.name(), loop.get());
    }
    return ExitCode.OK;
  }

  /** An example that is a closed loop. A nonlinear plant has names of its own. */
  private static Body loop(
      Supplier<Simulation> simulate,
      BiConsumer<PrintWriter, Simulation> print,
      Names names,
      boolean realTime) {
    return out -> {
      Simulation run = simulate.get();
      print.accept(out, run);
      return () -> new LoopResult(run, run.model().map(Names::of).orElse(names), realTime);
    };
  }

  /**
   * An example that prints one plan. Its closed loop plans again at each stage, to the same end.
   */
  private static Body plan(
      Consumer<PrintWriter> print, Supplier<ControlProblem> problem, Supplier<Admm> admm) {
    return out -> {
      print.accept(out);
      return () -> {
        ControlProblem whole = problem.get();
        Simulation run = Simulator.of(admm.get().shrinkingController(whole)).run(whole.stages());
        return new LoopResult(run, Names.NONE, false);
      };
    };
  }

  private static Example find(String name) {
    String known = EXAMPLES.stream().map(Example::name).collect(joining(", "));
    return EXAMPLES.stream()
        .filter(example -> example.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException("there is no example '" + name + "'; choose from " + known));
  }
}

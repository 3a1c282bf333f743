package org.admm.examples.worked;

import static java.util.stream.Collectors.joining;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.admm.examples.cli.BadInputException;
import org.admm.examples.cli.ExitCode;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code admm example}. */
@Command(
    name = "example",
    description = "Run a worked example, or list them.",
    footerHeading = "Example:%n",
    footer = {"  admm example quadcopter"})
public final class ExampleCommand implements Callable<Integer> {
  private record Example(String name, String shows, Consumer<PrintWriter> body) {}

  private static final List<Example> EXAMPLES =
      List.of(
          new Example("quadcopter", "tracking a reference in closed loop", Quadcopter::run),
          new Example("car", "a nonlinear plant that follows a road", Car::run),
          new Example("swing-up", "a pole on a cart, with one linearisation a step", SwingUp::run),
          new Example("home-battery", "quadratic losses against a tariff", HomeBattery::run),
          new Example("heat-pump", "a nonlinear input map, given as a lambda", HeatPump::run),
          new Example("house", "a battery, panels and a heat pump with modes", House::run),
          new Example("landing", "a bound on the norm of the thrust", Landing::run),
          new Example(
              "custom-parts", "a stopping rule and a coupling solver, by Guice", CustomParts::run));

  @Spec CommandSpec spec;

  @Parameters(arity = "0..1", paramLabel = "NAME", description = "Leave it out for the list.")
  @Nullable String name;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    if (name == null) {
      EXAMPLES.forEach(example -> out.printf("%-14s%s%n", example.name(), example.shows()));
    } else {
      find(name).body().accept(out);
    }
    return ExitCode.OK;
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

package org.admm.examples;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.admm.examples.bench.BenchCommand;
import org.admm.examples.cli.ExitCode;
import org.admm.examples.cli.StandardOutput;
import org.admm.examples.cycle.CycleCommand;
import org.admm.examples.experiment.ExperimentCommand;
import org.admm.examples.problem.SolveCommand;
import org.admm.examples.simulate.SimulateCommand;
import org.admm.examples.trip.TripCommand;
import org.admm.examples.vehicle.VehicleCommand;
import org.admm.examples.worked.ExampleCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/** The entry point of the {@code admm} command. */
@Command(
    name = "admm",
    description = "Model predictive control by ADMM, and energy management for plug-in hybrids.",
    versionProvider = Main.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    exitCodeListHeading = "Exit codes:%n",
    exitCodeList = {
      "0:Solved, or the command did its job",
      "1:No solution: infeasible, unbounded, or out of iterations or time",
      "2:Bad input or usage"
    },
    footerHeading = "Examples:%n",
    footer = {"  admm trip nedc --laps 6", "  admm help trip"})
public final class Main implements Callable<Integer> {
  private static final List<Class<?>> COMMANDS =
      List.of(
          SolveCommand.class,
          SimulateCommand.class,
          TripCommand.class,
          VehicleCommand.class,
          CycleCommand.class,
          ExampleCommand.class,
          ExperimentCommand.class,
          BenchCommand.class,
          HelpCommand.class);

  static {
    // To generate classes Guice calls sun.misc.Unsafe, of which the JDK warns from version 24 on.
    // Only its method interception needs them, and no module here has any.
    System.getProperties().putIfAbsent("guice_bytecode_gen_option", "DISABLED");
  }

  @Spec CommandSpec spec;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main() {}

  /** Runs one command and ends the process with its exit code. */
  public static void main(String[] args) {
    // With no locale set, Java assumes ASCII and would print µ and × as question marks.
    Charset charset = Charset.defaultCharset().equals(US_ASCII) ? UTF_8 : Charset.defaultCharset();
    System.exit(run(new StandardOutput(charset), new PrintWriter(System.err, true, charset), args));
  }

  /** Runs one command and returns its exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    CommandLine line = new CommandLine(new Main());
    commandsFor(args).forEach(line::addSubcommand);
    line.setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((fault, given) -> Failures.usage(fault, err))
        .setExecutionExceptionHandler((fault, command, parsed) -> Failures.report(fault, err));
    try {
      if (args.length > 0
          && !args[0].startsWith("-")
          && !line.getSubcommands().containsKey(args[0])) {
        return Failures.unknownCommand(args[0], line);
      }
      int exitCode = line.execute(args);
      if (out.checkError()) {
        err.println("admm: cannot write to standard output");
        return ExitCode.BAD_INPUT;
      }
      return exitCode;
    } catch (VirtualMachineError | LinkageError fault) {
      return Failures.report(fault, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** With no command, shows the usage. */
  @Override
  public Integer call() {
    spec.commandLine().usage(spec.commandLine().getErr());
    return ExitCode.BAD_INPUT;
  }

  /** Reading a command's options by reflection is much of the start-up, so skip the others. */
  private static List<Class<?>> commandsFor(String[] args) {
    for (Class<?> command : COMMANDS) {
      if (args.length > 0 && command.getAnnotation(Command.class).name().equals(args[0])) {
        return command == HelpCommand.class ? COMMANDS : List.of(command);
      }
    }
    return COMMANDS;
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"admm " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}

package org.admm.examples;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Set;
import org.admm.api.SolverPartException;
import org.admm.core.io.DataFileException;
import org.admm.examples.cli.BadInputException;
import org.admm.examples.cli.ExitCode;
import org.admm.examples.cli.TextTable;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever ends a command early into one message and an exit code. */
final class Failures {
  private Failures() {}

  static int usage(ParameterException fault, PrintWriter err) {
    CommandLine command = fault.getCommandLine();
    err.println("admm: " + fault.getMessage());
    UnmatchedArgumentException.printSuggestions(fault, err);
    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return ExitCode.BAD_INPUT;
  }

  static int unknownCommand(String typed, CommandLine admm) {
    Set<String> names = admm.getSubcommands().keySet();
    List<String> meant = Spelling.nearest(typed, names);
    PrintWriter err = admm.getErr();
    err.println("admm: '" + TextTable.printable(typed) + "' is not a command.");
    err.println(
        meant.isEmpty()
            ? "The commands are " + String.join(", ", names) + "."
            : "Did you mean 'admm " + String.join("' or 'admm ", meant) + "'?");
    err.println("See 'admm --help'.");
    return ExitCode.BAD_INPUT;
  }

  static int report(Throwable fault, PrintWriter err) {
    if (System.getenv("ADMM_TRACE") != null) {
      fault.printStackTrace(err);
    }
    if (fault instanceof OutOfMemoryError) {
      err.println(
          "admm: out of memory: Java may use "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MiB. Allow more, as in JAVA_OPTS=-Xmx16g, or make the problem smaller.");
      return ExitCode.BAD_INPUT;
    }
    // The libraries refuse problems and settings with IllegalArgumentException.
    if (fault instanceof BadInputException
        || fault instanceof DataFileException
        || fault instanceof IllegalArgumentException
        || fault instanceof IOException
        || fault instanceof UncheckedIOException) {
      err.println("admm: " + fault.getMessage());
      return ExitCode.BAD_INPUT;
    }
    if (fault instanceof SolverPartException) {
      err.println("admm: " + fault.getMessage());
      return ExitCode.NO_SOLUTION;
    }
    err.println("admm: internal error: " + fault + ". Set ADMM_TRACE=1 to see where.");
    return ExitCode.INTERNAL_ERROR;
  }
}

package org.admm.examples;

import java.util.concurrent.Callable;
import org.admm.examples.cli.ExitCode;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code admm help}. Unlike picocli's own, it answers a mistyped command with a suggestion. */
@Command(
    name = "help",
    description = "Show the help of a command.",
    footerHeading = "Example:%n",
    footer = "  admm help trip")
final class HelpCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(arity = "0..1", paramLabel = "COMMAND", description = "Leave it out for the list.")
  @Nullable String name;

  @Override
  public Integer call() {
    CommandLine admm = spec.parent().commandLine();
    CommandLine wanted = name == null ? admm : admm.getSubcommands().get(name);
    if (wanted == null) {
      return Failures.unknownCommand(String.valueOf(name), admm);
    }
    wanted.usage(admm.getOut());
    return ExitCode.OK;
  }
}

package org.admm.examples.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.Consumer;
import org.admm.api.Progress;

/** Prints a line for each iteration of a solve, for {@code --verbose}. */
public final class IterationLog implements Consumer<Progress> {
  private final PrintWriter out;

  public IterationLog(PrintWriter out) {
    this.out = out;
  }

  @Override
  public void accept(Progress progress) {
    if (progress.iteration() == 0) {
      out.printf(
          "%6s  %-13s %16s %16s %9s %9s %9s %9s%n",
          "Iter", "Method", "Objective", "Lower bound", "Violation", "Primal", "Dual", "Seconds");
    }
    out.printf(
        Locale.ROOT,
        "%6d  %-13s %16s %16s %9s %9s %9s %9.4f%n",
        progress.iteration(),
        progress.method().isEmpty() ? "start" : progress.method(),
        figure("%.9e", progress.objective()),
        figure("%.9e", progress.lowerBound()),
        figure("%.1e", progress.violation()),
        figure("%.1e", progress.primalResidual()),
        figure("%.1e", progress.dualResidual()),
        progress.seconds());
    out.flush();
  }

  private static String figure(String format, double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, format, value) : "-";
  }
}

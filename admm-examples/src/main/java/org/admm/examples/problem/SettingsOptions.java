package org.admm.examples.problem;

import org.admm.api.Settings;
import org.admm.examples.cli.Flags;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code solve} and {@code simulate} that become {@link Settings}. */
public final class SettingsOptions {
  @Option(
      names = "--tol",
      paramLabel = "T",
      description = "Relative accuracy, or the epsilon of the paper's rule. Default: 1e-6.")
  @Nullable Double tolerance;

  @Option(
      names = "--settings",
      paramLabel = "tuned|paper",
      description = "The tuned default, or the published algorithm with its start and its rule.")
  Settings.Algorithm algorithm = Settings.Algorithm.TUNED;

  @Option(
      names = "--rho1",
      paramLabel = "R",
      description = "Fix the penalties, with this on the inputs. The paper's is 1.")
  @Nullable Double inputPenalty;

  @Option(
      names = "--rho2",
      paramLabel = "R",
      description = "Fix the penalties, with this on the states. The paper's is 0.2.")
  @Nullable Double statePenalty;

  @Option(
      names = "--method",
      paramLabel = "admm|auto",
      description = "ADMM through the parts, or whatever is quickest. Default: auto.")
  Settings.Method method = Settings.Method.AUTO;

  @Option(names = "--no-polish", description = "Run ADMM alone, without the finishers.")
  boolean noPolish;

  @Option(names = "--max-iterations", paramLabel = "N", description = "Stop after N iterations.")
  @Nullable Integer maxIterations;

  @Option(names = "--time-limit", paramLabel = "SECONDS", description = "Stop after this long.")
  @Nullable Double timeLimit;

  public Settings settings() {
    Settings settings =
        algorithm == Settings.Algorithm.PAPER
            ? Settings.paper()
            : Settings.tuned().withMethod(method);
    if (tolerance != null) {
      settings = settings.withTolerance(Flags.positive("--tol", tolerance));
    }
    if (inputPenalty != null || statePenalty != null) {
      Settings.Penalties paper = Settings.paper().penalties().orElseThrow();
      settings =
          settings.withPenalties(
              inputPenalty == null ? paper.input() : Flags.positive("--rho1", inputPenalty),
              statePenalty == null ? paper.state() : Flags.positive("--rho2", statePenalty));
    }
    if (maxIterations != null) {
      settings = settings.withMaxIterations(Flags.count("--max-iterations", maxIterations));
    }
    if (timeLimit != null) {
      settings = settings.withTimeLimit(Flags.seconds("--time-limit", timeLimit));
    }
    return noPolish ? settings.withPolish(false) : settings;
  }
}

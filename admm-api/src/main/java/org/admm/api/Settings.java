package org.admm.api;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How to solve. Immutable: start from a preset and derive others with the {@code with} methods. */
public final class Settings {
  /** The iteration to run. */
  public enum Algorithm {
    /** Automatic scaling, penalties per entry, relaxation, and a certificate of the answer. */
    TUNED,
    /** The algorithm of East and Cannon, with its start and its stopping rule. */
    PAPER
  }

  /** Which methods the tuned settings may use. */
  public enum Method {
    /** ADMM through the bound parts, then finishers whose answer those parts must accept. */
    ADMM,
    /** Whatever is quickest for the problem, which may be a finisher alone. */
    AUTO
  }

  /**
   * Fixed ADMM penalties, in cost per squared unit.
   *
   * @param input ρ₁, on the mapped inputs
   * @param state ρ₂, on the states
   */
  public record Penalties(double input, double state) {
    /** Requires both to be positive and finite. */
    public Penalties {
      requirePositive("rho1", input);
      requirePositive("rho2", state);
    }
  }

  private static final double TOLERANCE = 1e-6;
  private static final int MAX_ITERATIONS = 50_000;

  private final Algorithm algorithm;
  private final Method method;
  private final double tolerance;
  private final @Nullable Penalties penalties;
  private final boolean polish;
  private final int maxIterations;
  private final @Nullable Duration timeLimit;

  private Settings(
      Algorithm algorithm,
      Method method,
      double tolerance,
      @Nullable Penalties penalties,
      boolean polish,
      int maxIterations,
      @Nullable Duration timeLimit) {
    this.algorithm = algorithm;
    this.method = method;
    this.tolerance = tolerance;
    this.penalties = penalties;
    this.polish = polish;
    this.maxIterations = maxIterations;
    this.timeLimit = timeLimit;
  }

  /** Returns the default: a tolerance of 1e-6, at most 50,000 iterations, and nothing to tune. */
  public static Settings tuned() {
    return new Settings(Algorithm.TUNED, Method.AUTO, TOLERANCE, null, true, MAX_ITERATIONS, null);
  }

  /**
   * Returns the published algorithm with ρ = (1, 0.2), and the tolerance as its ε. Its stopping
   * rule can end early, so {@link Status#SOLVED} then means only that this rule was met.
   */
  public static Settings paper() {
    return new Settings(
        Algorithm.PAPER,
        Method.ADMM,
        TOLERANCE,
        new Penalties(1, 0.2),
        false,
        MAX_ITERATIONS,
        null);
  }

  /** Returns these settings with another relative accuracy. */
  public Settings withTolerance(double tolerance) {
    requirePositive("the tolerance", tolerance);
    return new Settings(algorithm, method, tolerance, penalties, polish, maxIterations, timeLimit);
  }

  /** Returns these settings with another choice of methods. */
  public Settings withMethod(Method method) {
    return new Settings(
        algorithm,
        Objects.requireNonNull(method),
        tolerance,
        penalties,
        polish,
        maxIterations,
        timeLimit);
  }

  /** Returns these settings with fixed penalties ρ₁ and ρ₂. */
  public Settings withPenalties(double input, double state) {
    return new Settings(
        algorithm,
        method,
        tolerance,
        new Penalties(input, state),
        polish,
        maxIterations,
        timeLimit);
  }

  /** Returns these settings with the finishers on or off. The published algorithm has none. */
  public Settings withPolish(boolean polish) {
    return new Settings(algorithm, method, tolerance, penalties, polish, maxIterations, timeLimit);
  }

  /** Returns these settings with another budget of iterations, the finishers' included. */
  public Settings withMaxIterations(int maxIterations) {
    requirePositive("the iteration limit", maxIterations);
    return new Settings(algorithm, method, tolerance, penalties, polish, maxIterations, timeLimit);
  }

  /** Returns these settings with a time budget for each solve, checked once per iteration. */
  public Settings withTimeLimit(Duration timeLimit) {
    if (timeLimit.isNegative()) {
      throw new IllegalArgumentException("the time limit must not be negative");
    }
    return new Settings(algorithm, method, tolerance, penalties, polish, maxIterations, timeLimit);
  }

  /** Returns the iteration to run. */
  public Algorithm algorithm() {
    return algorithm;
  }

  /** Returns which methods may be used. */
  public Method method() {
    return method;
  }

  /** Returns the relative accuracy, or ε for the published algorithm. */
  public double tolerance() {
    return tolerance;
  }

  /** Returns the fixed penalties, or nothing if the solver chooses them. */
  public Optional<Penalties> penalties() {
    return Optional.ofNullable(penalties);
  }

  /** Returns whether the finishers run. */
  public boolean polish() {
    return polish && algorithm == Algorithm.TUNED;
  }

  /** Returns the budget of iterations. */
  public int maxIterations() {
    return maxIterations;
  }

  /** Returns the time budget, if there is one. */
  public Optional<Duration> timeLimit() {
    return Optional.ofNullable(timeLimit);
  }

  private static void requirePositive(String name, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException(name + " must be positive and finite, but is " + value);
    }
  }
}

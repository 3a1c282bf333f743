package org.admm.core.internal.progress;

import java.util.function.Consumer;
import org.admm.api.Progress;
import org.admm.api.Settings;
import org.admm.api.Status;
import org.admm.api.spi.StoppingRule;
import org.admm.api.spi.StoppingRule.Verdict;
import org.admm.core.internal.certificate.Certificate;
import org.admm.core.internal.model.Dynamics;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.part.Blame;
import org.admm.linalg.internal.Vectors;
import org.jspecify.annotations.Nullable;

/** Counts the iterations of every method, shows them to the listener, and decides when to stop. */
public final class Monitor implements Progress {
  /** The residuals by which the paper's rule judges an iterate. */
  public interface Residuals {
    double primal();

    double dual();
  }

  // A strict solve spends up to so many passes on cutting its violation to this share of the
  // tolerance.
  private static final int STRICT_PASSES = 3;
  private static final double STRICT_SHARE = 0.003;

  public final Budget budget;
  public final Passes passes = new Passes();
  private final Dynamics dynamics;
  private final Settings settings;
  private final Certificate certificate;
  private final StoppingRule rule;
  private final Consumer<Progress> listener;
  private @Nullable Residuals residuals;
  private @Nullable Status status;
  private String method = "";
  private int iteration;
  private int iterationLimit;
  private int leastIterations;
  private boolean cutShort;
  private double leastError;
  private double certifiedTo;
  private int strictPassesLeft;

  public Monitor(
      Model model,
      Settings settings,
      Certificate certificate,
      Budget budget,
      StoppingRule rule,
      Consumer<Progress> listener) {
    dynamics = model.dynamics;
    this.settings = settings;
    this.certificate = certificate;
    this.budget = budget;
    this.rule = rule;
    this.listener = listener;
  }

  /** Sets whether the next solve is strict. */
  public void setStrict(boolean strict) {
    strictPassesLeft = strict ? STRICT_PASSES : 0;
  }

  /**
   * Starts a solve, and judges its starting point.
   *
   * @param least the iterations that it takes even if its time is up
   * @param leastError as for {@link #count}
   */
  public void begin(int least, int limit, double leastError) {
    leastIterations = least;
    iterationLimit = limit;
    iteration = 0;
    method = "";
    passes.clear();
    certificate.reset();
    judge(leastError, null);
  }

  /**
   * Counts an iteration and judges the iterate, of whose change the certificate has been told.
   *
   * @param method the name under which the pass is counted
   * @param leastError a cheap, optimistic guess at its relative error, which spares certificates
   *     that cannot succeed
   * @param residuals those of an ADMM iteration; null for a finisher
   */
  public void count(String method, double leastError, @Nullable Residuals residuals) {
    iteration++;
    passes.add(method, 1);
    this.method = method;
    judge(iteration >= iterationLimit ? 0 : leastError, residuals);
  }

  /** Judges the iterate without counting an iteration. */
  public void judge(double leastError, @Nullable Residuals residuals) {
    this.leastError = spendsStrictPass(leastError) ? Double.POSITIVE_INFINITY : leastError;
    this.residuals = residuals;
    certifiedTo = Double.POSITIVE_INFINITY;
    status = null;
    Verdict verdict = consult();
    if (verdict == Verdict.CONVERGED) {
      status = keepsPromise() ? Status.SOLVED : Status.STOPPED;
    } else if (verdict == Verdict.TIME_LIMIT) {
      status = Status.TIME_LIMIT;
    } else if (verdict == Verdict.ITERATION_LIMIT || iteration >= iterationLimit) {
      status = Status.ITERATION_LIMIT;
    } else {
      status = budget.interruption();
      status = status == Status.TIME_LIMIT && iteration < leastIterations ? null : status;
    }
    cutShort = status != null && verdict != Verdict.CONVERGED;
  }

  /** Returns whether a budget or a stopping rule ended the solve before it had an answer. */
  public boolean wasCutShort() {
    return cutShort;
  }

  public int iterationsLeft() {
    return iterationLimit - iteration;
  }

  /** Ends a solve that further iterations would not help. */
  public void giveUp() {
    end(Status.ITERATION_LIMIT);
  }

  public boolean isRunning() {
    return status == null;
  }

  public void end(Status status) {
    this.status = status;
    cutShort = false;
  }

  public Status status() {
    if (status == null) {
      throw new IllegalStateException("the solve has not ended");
    }
    return status;
  }

  private boolean spendsStrictPass(double leastError) {
    double tolerance = settings.tolerance();
    boolean spends =
        strictPassesLeft > 0
            && iteration < iterationLimit
            && leastError <= tolerance
            && violation() <= tolerance
            && violation() > STRICT_SHARE * tolerance;
    strictPassesLeft -= spends ? 1 : 0;
    return spends;
  }

  private Verdict consult() {
    try {
      listener.accept(this);
    } catch (RuntimeException e) {
      throw Blame.on(listener, e);
    }
    try {
      return rule.check(this);
    } catch (RuntimeException e) {
      throw Blame.on(rule, e);
    }
  }

  private boolean keepsPromise() {
    double tolerance = settings.tolerance();
    return settings.algorithm() == Settings.Algorithm.PAPER
        || certifiedTo <= tolerance
        || certificate.isOptimal(tolerance);
  }

  @Override
  public int iteration() {
    return iteration;
  }

  @Override
  public String method() {
    return method;
  }

  @Override
  public double seconds() {
    return budget.seconds();
  }

  @Override
  public double objective() {
    return certificate.objective();
  }

  @Override
  public double lowerBound() {
    return certificate.lowerBound();
  }

  @Override
  public double violation() {
    return certificate.measured().violation();
  }

  @Override
  public double primalResidual() {
    if (residuals != null) {
      return residuals.primal();
    }
    double[] residual = certificate.measured().residual;
    return Math.sqrt(Vectors.dot(residual, residual, dynamics.stateEntries()));
  }

  @Override
  public double dualResidual() {
    return residuals == null ? Double.POSITIVE_INFINITY : residuals.dual();
  }

  @Override
  public boolean isOptimal(double tolerance) {
    if (tolerance < certifiedTo && leastError <= tolerance && certificate.isOptimal(tolerance)) {
      certifiedTo = tolerance;
    }
    return tolerance >= certifiedTo;
  }
}

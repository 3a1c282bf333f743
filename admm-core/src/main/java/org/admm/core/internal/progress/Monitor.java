package org.admm.core.internal.progress;

import java.util.function.Consumer;
import org.admm.api.Progress;
import org.admm.api.Settings;
import org.admm.api.Status;
import org.admm.api.spi.StoppingRule;
import org.admm.api.spi.StoppingRule.Verdict;
import org.admm.core.internal.certificate.Assessment;
import org.admm.core.internal.part.Blame;
import org.jspecify.annotations.Nullable;

/**
 * Counts the iterations of every method and search, shows them to the listener and the stopping
 * rule, and decides when to stop.
 */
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

  private final Settings settings;
  private final Assessment assessment;
  private final StoppingRule rule;
  private final Consumer<Progress> listener;
  private @Nullable Residuals residuals;
  private @Nullable Status status;
  private Cause cause = Cause.PLAIN;
  private String method = "";
  private int iteration;

  private int leastIterations;
  private boolean cutShort;
  private double leastError;
  private double certifiedTo;
  private int strictPassesLeft;

  public Monitor(
      Settings settings,
      Assessment assessment,
      Budget budget,
      StoppingRule rule,
      Consumer<Progress> listener) {

    this.settings = settings;
    this.assessment = assessment;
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
   */
  public void begin(int least) {
    leastIterations = least;
    iteration = 0;
    method = "";
    judge(0, null);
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
    budget.passes.add(method);
    assessment.madeBy(method);
    this.method = method;
    judge(budget.iterationsLeft() == 0 ? 0 : leastError, residuals);
  }

  /** Judges the iterate without counting an iteration. */
  public void judge(double leastError, @Nullable Residuals residuals) {
    this.leastError = spendsStrictPass(leastError) ? Double.POSITIVE_INFINITY : leastError;
    this.residuals = residuals;
    certifiedTo = Double.POSITIVE_INFINITY;
    status = null;
    cause = Cause.PLAIN;
    Verdict verdict = consult();
    if (verdict == Verdict.CONVERGED) {
      status = keepsPromise() ? Status.SOLVED : Status.STOPPED;
    } else if (verdict != Verdict.CONTINUE) {
      status = verdict == Verdict.TIME_LIMIT ? Status.TIME_LIMIT : Status.ITERATION_LIMIT;
      budget.declare(status);
    } else {
      status = budget.exhaustion();
      status = status == Status.TIME_LIMIT && iteration < leastIterations ? null : status;
    }
    cutShort = status != null && verdict != Verdict.CONVERGED;
  }

  /** Returns whether a budget or a stopping rule ended the solve before it had an answer. */
  public boolean wasCutShort() {
    return cutShort;
  }

  /** Ends a solve that further iterations would not help. */
  public void giveUp() {
    end(Status.ITERATION_LIMIT, Cause.STALLED);
  }

  public boolean isRunning() {
    return status == null;
  }

  public Cause cause() {
    return cause;
  }

  public void end(Status status) {
    end(status, Cause.PLAIN);
  }

  public void end(Status status, Cause cause) {
    this.cause = cause;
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
            && budget.iterationsLeft() > 0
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
        || assessment.isOptimal(tolerance);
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
    return assessment.objective();
  }

  @Override
  public double lowerBound() {
    return assessment.lowerBound();
  }

  @Override
  public double violation() {
    return assessment.violation();
  }

  @Override
  public double primalResidual() {
    return residuals == null ? assessment.residualNorm() : residuals.primal();
  }

  @Override
  public double dualResidual() {
    return residuals == null ? Double.POSITIVE_INFINITY : residuals.dual();
  }

  @Override
  public boolean isOptimal(double tolerance) {
    if (tolerance < certifiedTo && leastError <= tolerance && assessment.isOptimal(tolerance)) {
      certifiedTo = tolerance;
    }
    return tolerance >= certifiedTo;
  }
}

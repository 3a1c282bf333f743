package org.admm.core.internal.finisher;

import org.admm.api.Settings;
import org.admm.core.internal.part.GuardedParts;
import org.admm.core.internal.progress.Monitor;

/** What the problem, its parts, the settings and the budget offer to a finisher. */
public final class Traits {
  private final GuardedParts parts;
  private final Monitor monitor;
  private final boolean auto;
  private final boolean speedAlone;
  private boolean anytime;
  private int round;

  public Traits(GuardedParts parts, Settings settings, Monitor monitor) {
    this.parts = parts;
    this.monitor = monitor;
    auto = settings.method() == Settings.Method.AUTO;
    speedAlone = asksForSpeedAlone(settings, parts.coupling.hasRecursion());
  }

  /**
   * Returns whether ADMM may be left out. Fixed penalties, and a coupling solver that has no
   * recursion, serve only ADMM, so choosing them asks for it.
   */
  public static boolean asksForSpeedAlone(Settings settings, boolean hasRecursion) {
    return settings.method() == Settings.Method.AUTO
        && settings.polish()
        && settings.penalties().isEmpty()
        && hasRecursion;
  }

  /** Returns the round of ADMM, counted from 0. */
  public int round() {
    return round;
  }

  public void setRound(int round) {
    this.round = round;
  }

  /** Sets whether the next solve will go on from this one if the budget ends it. */
  public void setAnytime(boolean anytime) {
    this.anytime = anytime;
  }

  public boolean isAnytime() {
    return anytime;
  }

  /**
   * Returns how many passes a finisher may spend. Only ADMM's work carries over, so that keeps
   * half.
   */
  public int passesToSpare() {
    return anytime ? monitor.budget.iterationsLeft() / 2 : Integer.MAX_VALUE;
  }

  /** The same for a try that is seldom made, which may spend all but two. */
  public int passesForOneTry() {
    return anytime
        ? Math.max(passesToSpare(), monitor.budget.iterationsLeft() - 2)
        : Integer.MAX_VALUE;
  }

  public boolean partsMatchProblem() {
    return parts.matchProblem();
  }

  /** Returns whether a method may work from the problem's data instead of the subproblems. */
  public boolean dataTellAll() {
    return auto && parts.matchProblem();
  }

  /** On quadratic data, the interior point is quicker without ADMM before it. */
  public boolean skipsAdmm() {
    return speedAlone && parts.areQuadratic();
  }
}

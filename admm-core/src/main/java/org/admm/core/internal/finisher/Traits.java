package org.admm.core.internal.finisher;

import org.admm.api.Settings;
import org.admm.core.internal.part.GuardedParts;

/** What the problem, its parts and the settings offer to a finisher. */
public final class Traits {
  private final GuardedParts parts;
  private final boolean fixedPenalties;
  private int round;

  public Traits(GuardedParts parts, Settings settings) {
    this.parts = parts;
    fixedPenalties = settings.penalties().isPresent();
  }

  /** Returns the round of ADMM that has just ended, counted from 0. */
  public int round() {
    return round;
  }

  public void setRound(int round) {
    this.round = round;
  }

  /** Returns whether a method may work from the problem's data instead of the subproblems. */
  public boolean dataTellAll() {
    return parts.matchProblem();
  }

  /** Returns whether the parts give sensitivities, and take the weights of a Newton step. */
  public boolean partsAllowNewton() {
    return parts.allowNewton();
  }

  /**
   * On quadratic data an opening by ADMM does not repay its passes. A chosen coupling solver or
   * fixed penalties ask for one all the same.
   */
  public boolean skipsAdmm() {
    return parts.areQuadratic() && parts.hasDefaultCoupling() && !fixedPenalties;
  }
}

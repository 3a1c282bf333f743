package org.admm.core.internal.model;

import org.admm.api.StageSet;
import org.jspecify.annotations.Nullable;

/**
 * The price at which the states may leave their sets: the problem's {@code stateSets}, and that of
 * a state update which does not match the problem. No field of a problem states this. The sets are
 * hard except during a controller's recovery, when they cost a penalty times the distance.
 */
public final class SoftSets {
  private double @Nullable [] ofStates;
  private int revision;

  /** Sets the penalty per unit of each state, from the next solve on. Null makes the sets hard. */
  public void setPenalties(double @Nullable [] penalties) {
    revision += penalties == null && ofStates == null ? 0 : 1;
    ofStates = penalties;
  }

  public boolean areSoft() {
    return ofStates != null;
  }

  /** Returns a state's penalty, which is infinite while the sets are hard. */
  public double penalty(int state) {
    return ofStates == null ? Double.POSITIVE_INFINITY : ofStates[state];
  }

  /** Returns the penalty of one row of a set, from those of the states that it involves. */
  double penalty(StageSet set, int row, int states) {
    double inverse = 0;
    for (int i = 0; i < states; i++) {
      inverse += Math.abs(set.coefficient(row, i)) / penalty(i);
    }
    return 1 / inverse;
  }

  int revision() {
    return revision;
  }
}

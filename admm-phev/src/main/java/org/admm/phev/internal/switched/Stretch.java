package org.admm.phev.internal.switched;

import org.admm.phev.internal.model.PowerModel;
import org.admm.phev.internal.model.Stages;

/** Stages with one price of battery energy: those between two contacts with a bound on charge. */
final class Stretch {
  int from;
  int to;

  /** The charge and the {@link EngineState} at the start. */
  double charge;

  int engineState;

  /** The charge to end with, and the yield that this takes. */
  double target;

  double needed;

  /** Whether the least engine power already yields enough, so that charge is worth nothing. */
  boolean surplus;

  /** Ends the stretch at a stage and a charge. */
  void endAt(Stages stages, int stage, double endCharge) {
    to = stage;
    target = endCharge;
    double offGain = 0;
    double leastGain = 0;
    for (int k = from; k < to; k++) {
      offGain += stages.offGain[k];
      leastGain += stages.leastGain[k];
    }
    needed = target - charge - offGain;
    surplus = charge + leastGain >= target - PowerModel.CHARGE_TOLERANCE / 2;
  }
}

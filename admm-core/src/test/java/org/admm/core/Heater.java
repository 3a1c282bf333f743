package org.admm.core;

import java.util.SplittableRandom;
import org.admm.api.ControlProblem;
import org.admm.api.Field;

/** A synthetic room that must stay between 19 and 23 degrees, and a tariff for its heater. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Heater(double[] tariff, double[] weather) {
  static final double DECAY = 0.98;
  static final double GAIN = 0.35;
  static final double FULL = 2.5;

  static Heater draw(long seed, int stages) {
    var random = new SplittableRandom(seed);
    double phase = random.nextDouble(7);
    return new Heater(
        Family.each(stages, k -> 0.06 + 0.03 * Math.sin(k / 8.0 + phase) + random.nextDouble(0.02)),
        Family.each(stages, k -> 0.06 + 0.05 * Math.sin(k / 15.0)));
  }

  ControlProblem.Builder room() {
    return ControlProblem.horizon(tariff.length)
        .initialState(20.5)
        .set(Field.A, DECAY)
        .set(Field.B, GAIN)
        .set(Field.C, weather)
        .set(Field.INPUT_COST_LINEAR, tariff)
        .inputBounds(0, FULL)
        .stateBounds(19, 23);
  }

  /** Returns the cost of dynamic programming over these inputs. */
  double programmed(double... inputs) {
    return new OneStateProgram(
            DECAY, weather, 19, 23, inputs, u -> GAIN * u, (k, j, u) -> tariff[k] * u)
        .costFrom(20.5);
  }
}

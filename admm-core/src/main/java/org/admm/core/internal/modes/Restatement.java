package org.admm.core.internal.modes;

import java.util.Arrays;
import org.admm.api.Mode;
import org.admm.api.ModeField;
import org.admm.api.Modes;

/** States the modes of an input again, from the present stage on and with its past taken in. */
final class Restatement {
  private Restatement() {}

  /** Takes the modes as they were stated, so many stages ago. */
  static Modes of(Modes stated, SwitchedInput input, int passed, int stages) {
    int count = input.choices.length;
    Mode[] choices = new Mode[count];
    double[][] switchCost = new double[count][count];
    for (int mode = 0; mode < count; mode++) {
      int from = mode;
      Arrays.setAll(switchCost[mode], to -> stated.switchCost(from, to));
      choices[mode] = stated.choices().get(mode);
      for (ModeField field : ModeField.values()) {
        double[] values = choices[mode].values(field);
        if (values.length > 1) {
          choices[mode] =
              choices[mode].with(field, Arrays.copyOfRange(values, passed, passed + stages));
        } else if (Counts.FIELDS.indexOf(field) > 0) {
          choices[mode] = choices[mode].with(field, input.counts.remainder(field, mode));
        }
      }
    }
    int present = input.start.mode;
    choices[present] = withRemainingMinimum(choices[present], input, stages);
    Modes modes = Modes.of(choices).withSwitchCost(switchCost).withInitial(present);
    return input.counts.age == 0 ? modes : modes.withInitialStages(input.counts.age);
  }

  /**
   * The present mode cannot be entered at the first stage, so its minimum there is free to say what
   * remains of the one with which it was entered.
   */
  private static Mode withRemainingMinimum(Mode mode, SwitchedInput input, int stages) {
    double[] given = mode.values(ModeField.MINIMUM_STAGES);
    int age = input.counts.age;
    int remaining = input.start.remaining;
    if (age == 0 || Math.max(0, given[0] - age) == remaining) {
      return mode;
    }
    double[] minimum = new double[stages];
    Arrays.setAll(minimum, k -> given[Math.min(k, given.length - 1)]);
    minimum[0] =
        remaining == 0
            ? 1
            : Math.min((double) age + remaining, mode.values(ModeField.MAXIMUM_STAGES)[0]);
    return mode.with(ModeField.MINIMUM_STAGES, minimum);
  }
}

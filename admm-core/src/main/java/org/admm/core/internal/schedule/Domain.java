package org.admm.core.internal.schedule;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.admm.core.internal.modes.SwitchedInput;

/**
 * The domain of a node of the search: the modes that each switched input may take at each stage.
 */
final class Domain {
  private final List<SwitchedInput> inputs;
  private final int stages;

  /** For each input, by stage and mode. */
  private final BitSet[] barred;

  /** Allows all that is offered. */
  Domain(SwitchedProblem switched) {
    inputs = switched.inputs;
    stages = switched.problem.stages();
    barred = new BitSet[inputs.size()];
    for (int s = 0; s < barred.length; s++) {
      SwitchedInput input = inputs.get(s);
      barred[s] = new BitSet();
      for (int k = 0; k < stages; k++) {
        for (int mode = 0; mode < input.choices.length; mode++) {
          if (!input.choices[mode].isOffered(k)
              || (k < input.start.remaining && mode != input.start.mode)) {
            bar(s, k, mode);
          }
        }
      }
    }
  }

  Domain(Domain other) {
    inputs = other.inputs;
    stages = other.stages;
    barred = Arrays.stream(other.barred).map(bits -> (BitSet) bits.clone()).toArray(BitSet[]::new);
  }

  boolean allows(int s, int k, int mode) {
    return !barred[s].get(k * modes(s) + mode);
  }

  void bar(int s, int k, int mode) {
    barred[s].set(k * modes(s) + mode);
  }

  void force(int s, int k, int mode) {
    for (int other = 0; other < modes(s); other++) {
      if (other != mode) {
        bar(s, k, other);
      }
    }
  }

  void force(int s, byte[] schedule) {
    for (int k = 0; k < stages; k++) {
      force(s, k, schedule[k]);
    }
  }

  /** Returns how many modes are left at a stage. */
  int choices(int s, int k) {
    return modes(s) - barred[s].get(k * modes(s), (k + 1) * modes(s)).cardinality();
  }

  /** Returns the base-2 logarithm of the number of schedules, minimum times aside. */
  double bits() {
    double bits = 0;
    for (int e = 0; e < barred.length * stages; e++) {
      bits += Math.log(Math.max(1, choices(e / stages, e % stages))) / Math.log(2);
    }
    return bits;
  }

  private int modes(int s) {
    return inputs.get(s).choices.length;
  }
}

package org.admm.core.internal.schedule;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.admm.core.internal.modes.SwitchedInput;

/**
 * The domain of a node of the search: the modes that each switched input may take at each stage.
 */
final class Domain {
  /** Visits one input at one stage. */
  interface Place {
    void visit(int s, int k);
  }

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

  void copyFrom(Domain other) {
    for (int s = 0; s < barred.length; s++) {
      barred[s].clear();
      barred[s].or(other.barred[s]);
    }
  }

  /** Visits each stage of an input where another domain differs. That one is spoilt by it. */
  void forEachDifference(Domain other, Place visitor) {
    for (int s = 0; s < barred.length; s++) {
      BitSet differing = other.barred[s];
      differing.xor(barred[s]);
      for (int e = differing.nextSetBit(0);
          e >= 0;
          e = differing.nextSetBit((e / modes(s) + 1) * modes(s))) {
        visitor.visit(s, e / modes(s));
      }
    }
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

  /** Returns the first mode that is left at a stage. */
  int first(int s, int k) {
    return barred[s].nextClearBit(k * modes(s)) - k * modes(s);
  }

  /** Returns how many modes are left at a stage. */
  int choices(int s, int k) {
    int count = 0;
    for (int mode = 0; mode < modes(s); mode++) {
      count += allows(s, k, mode) ? 1 : 0;
    }
    return count;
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

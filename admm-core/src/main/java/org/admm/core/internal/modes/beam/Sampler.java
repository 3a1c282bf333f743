package org.admm.core.internal.modes.beam;

import org.admm.core.internal.modes.Dwell;

/**
 * Lists samples of the values that one input can take. The defaults suit an input without modes.
 */
public interface Sampler {
  /** Adds nothing where the mode is not offered. The prices are those of b(u) and of u. */
  void list(int k, int mode, double price, double directPrice, InputSamples moves);

  default int modes() {
    return 1;
  }

  default Dwell start() {
    return new Dwell();
  }

  default double switchCost(int before, int after) {
    return 0;
  }

  /** Returns whether the mode of one stage bears on that of the next. */
  default boolean hasMemory() {
    return false;
  }

  default int minimumStages(int mode, int k) {
    return 1;
  }
}

package org.admm.core.internal.modes.price;

import java.util.Arrays;

/**
 * Walks the horizon in {@link Stretch}es. If the plan for one leaves the bounds, the level is
 * pinned where it is furthest out, and each side is planned in the same way.
 */
final class Contacts {
  /** The one to plan next. */
  final Stretch stretch = new Stretch();

  final PriceProfile profile = new PriceProfile();

  private final Store store;
  private final FixedSchedule fixed;

  /** The contacts still ahead, nearest last, as levels that are negated for the ceiling. */
  private int[] ahead = new int[16];

  private int pending;

  Contacts(Store store, FixedSchedule fixed) {
    this.store = store;
    this.fixed = fixed;
  }

  void begin() {
    stretch.from = 0;
    stretch.level = store.problem.initialState()[0];
    stretch.start.copyFrom(store.input.start);
    profile.clear();
    ahead[0] = store.problem.stages();
    pending = 1;
  }

  /** Ends the stretch at the nearest contact. Returns false once the whole horizon is planned. */
  boolean next() {
    if (pending > 0) {
      int end = ahead[pending - 1];
      stretch.endAt(store, Math.abs(end), pending == 1 ? 0 : Integer.signum(end));
    }
    return pending > 0;
  }

  /**
   * Returns whether the inputs of the {@link FixedSchedule} leave the bounds, which adds a contact.
   */
  boolean splitAtBreach() {
    int contact = fixed.worstBreach(stretch);
    if (contact != 0) {
      ahead = pending < ahead.length ? ahead : Arrays.copyOf(ahead, 2 * pending);
      ahead[pending++] = contact;
    }
    return contact != 0;
  }

  /** Takes those inputs, at this price. Returns whether they end within the bounds. */
  boolean accept(double price, double[] inputs) {
    int from = stretch.from;
    int to = stretch.to;
    profile.append(ahead[--pending], price, fixed.response);
    System.arraycopy(fixed.input, from, inputs, from, to - from);
    stretch.level += fixed.yield + store.drifted[to] - store.drifted[from];
    stretch.from = to;
    return stretch.level >= store.floor[to] - store.tolerance
        && stretch.level <= store.ceiling[to] + store.tolerance;
  }
}

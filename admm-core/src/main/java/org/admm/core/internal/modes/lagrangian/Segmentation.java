package org.admm.core.internal.modes.lagrangian;

import java.util.Arrays;

/**
 * Splits the horizon into segments, from first to last. If the plan of one leaves the bounds, a
 * contact is assumed where it is furthest out, and each side is planned in the same way. For a
 * convex problem that is exact, as in the taut-string algorithm.
 */
final class Segmentation {
  /** The one to plan next. */
  final Segment segment = new Segment();

  final MultiplierProfile profile = new MultiplierProfile();

  private final Storage storage;
  private final Dispatch dispatch;

  /** The contacts still ahead, nearest last, as levels that are negated for the ceiling. */
  private int[] ahead = new int[16];

  private int pending;

  Segmentation(Storage storage, Dispatch dispatch) {
    this.storage = storage;
    this.dispatch = dispatch;
  }

  void begin() {
    segment.from = 0;
    segment.level = storage.problem.initialState()[0];
    segment.start.copyFrom(storage.input.start);
    profile.clear();
    ahead[0] = storage.problem.stages();
    pending = 1;
  }

  /** Ends the segment at the nearest contact. Returns false once the whole horizon is planned. */
  boolean next() {
    if (pending > 0) {
      int end = ahead[pending - 1];
      segment.endAt(storage, Math.abs(end), pending == 1 ? 0 : Integer.signum(end));
    }
    return pending > 0;
  }

  /** Returns whether the inputs of the {@link Dispatch} leave the bounds, which adds a contact. */
  boolean splitAtViolation() {
    int contact = dispatch.worstViolation(segment);
    if (contact != 0) {
      ahead = pending < ahead.length ? ahead : Arrays.copyOf(ahead, 2 * pending);
      ahead[pending++] = contact;
    }
    return contact != 0;
  }

  /** Takes those inputs, at this price. Returns whether they end within the bounds. */
  boolean accept(double price, double[] inputs) {
    int from = segment.from;
    int to = segment.to;
    profile.append(ahead[--pending], price, dispatch.response);
    System.arraycopy(dispatch.input, from, inputs, from, to - from);
    segment.level += dispatch.inflow + storage.drifted[to] - storage.drifted[from];
    segment.from = to;
    return segment.level >= storage.floor[to] - storage.tolerance
        && segment.level <= storage.ceiling[to] + storage.tolerance;
  }
}

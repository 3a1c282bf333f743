package org.admm.core.internal.schedule;

import java.util.Objects;
import org.admm.core.internal.solve.Result;
import org.jspecify.annotations.Nullable;

/**
 * The plan that an earlier solve has left.
 *
 * @param passed how many of its stages have been applied since
 * @param life for how many more steps a controller may fall back on it
 */
record Previous(@Nullable Result result, int passed, int life) {
  static final Previous NONE = new Previous(null, 0, 0);

  boolean exists() {
    return result != null;
  }

  Result plan() {
    return Objects.requireNonNull(result);
  }

  Previous movedOn() {
    return exists() ? new Previous(result, passed + 1, life - 1) : this;
  }
}

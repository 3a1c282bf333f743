package org.admm.core.internal.model;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Something large that most solves never need, made on first use. For one thread. */
public final class Lazy<T> {
  private final Supplier<T> maker;
  private @Nullable T made;

  public Lazy(Supplier<T> maker) {
    this.maker = maker;
  }

  public T get() {
    if (made == null) {
      made = maker.get();
    }
    return made;
  }

  public boolean isMade() {
    return made != null;
  }
}

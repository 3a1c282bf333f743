package org.admm.api;

/**
 * A cost or input map that acts on one entry at a time. It must be continuous and finite within the
 * entry's bounds, and have no side effects.
 */
@FunctionalInterface
public interface StageFunction {
  /** Returns the function of the given stage and entry at {@code value}. */
  double at(int stage, int entry, double value);
}

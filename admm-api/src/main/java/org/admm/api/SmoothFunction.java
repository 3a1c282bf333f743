package org.admm.api;

/** A {@link StageFunction} that gives its derivatives, which spares the solver differences. */
public interface SmoothFunction extends StageFunction {
  /** Returns the first derivative by {@code value}. */
  double slope(int stage, int entry, double value);

  /** Returns the second derivative by {@code value}. */
  double curvature(int stage, int entry, double value);

  /** Returns a function with these first and second derivatives. */
  static SmoothFunction of(StageFunction function, StageFunction slope, StageFunction curvature) {
    return new SmoothFunction() {
      @Override
      public double at(int stage, int entry, double value) {
        return function.at(stage, entry, value);
      }

      @Override
      public double slope(int stage, int entry, double value) {
        return slope.at(stage, entry, value);
      }

      @Override
      public double curvature(int stage, int entry, double value) {
        return curvature.at(stage, entry, value);
      }
    };
  }
}

package org.admm.examples.problem;

import org.admm.api.Settings;
import org.admm.api.spi.CouplingSolver;
import org.admm.core.Admm;
import org.admm.core.coupling.BandedCoupling;
import org.admm.core.coupling.DenseCoupling;
import org.admm.core.coupling.TridiagonalCoupling;

/** Chooses the parts, so that {@code bench} times what {@code solve} runs. */
public final class Solvers {
  /** The coupling solvers that the command line offers. */
  public enum Coupling {
    TRIDIAGONAL,
    DENSE,
    BANDED;

    /** Returns a new one. */
    public CouplingSolver create() {
      return switch (this) {
        case TRIDIAGONAL -> new TridiagonalCoupling();
        case DENSE -> new DenseCoupling();
        case BANDED -> new BandedCoupling();
      };
    }
  }

  private Solvers() {}

  /** Returns a builder with these settings and this coupling solver. */
  public static Admm.Builder builder(Settings settings, Coupling coupling) {
    return Admm.builder().settings(settings).coupling(coupling::create);
  }
}

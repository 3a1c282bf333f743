package org.admm.core.guice;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import org.admm.api.spi.CouplingSolver;
import org.admm.core.coupling.BandedCoupling;

/**
 * Binds the {@link BandedCoupling}, as an override.
 *
 * <pre>
 * Modules.override(new AdmmModule()).with(new BandedCouplingModule(1e-8))
 * </pre>
 */
public final class BandedCouplingModule extends AbstractModule {
  private final double error;

  /**
   * Creates the module.
   *
   * @param error the greatest relative error of one solve, between 0 and 1
   */
  public BandedCouplingModule(double error) {
    this.error = error;
  }

  @Provides
  CouplingSolver coupling() {
    return new BandedCoupling(error);
  }
}

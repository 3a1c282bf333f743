package org.admm.core.internal.finisher.interior;

import org.admm.core.internal.finisher.Finisher;
import org.admm.core.internal.finisher.Occasion;
import org.admm.core.internal.finisher.Traits;
import org.admm.core.internal.model.Lazy;

/** Finishes by the {@link InteriorPoint} method, which works from the problem's data. */
public final class InteriorPointFinisher implements Finisher {
  /** The rounds after which it is tried. */
  private static final int RESTARTS = 3;

  /** With fewer passes to spare, it is unlikely to finish. */
  private static final int FEWEST_PASSES = 12;

  // How far it may move from the iterate as it starts.
  private static final double AFRESH = 1;
  private static final double NEAR = 0.1;

  private final Lazy<InteriorPoint> method;

  public InteriorPointFinisher(Lazy<InteriorPoint> method) {
    this.method = method;
  }

  @Override
  public boolean suits(Traits traits, Occasion occasion) {
    boolean due =
        occasion == Occasion.OPENING
            ? traits.skipsAdmm()
            : occasion == Occasion.AFTER_ROUND && traits.round() < RESTARTS && traits.dataTellAll();
    return due && traits.passesToSpare() >= FEWEST_PASSES;
  }

  @Override
  public Outcome run(Traits traits, Occasion occasion) {
    boolean first = occasion == Occasion.OPENING || (traits.round() == 0 && !traits.skipsAdmm());
    return method.get().run(first ? AFRESH : NEAR) ? Outcome.AT_REST : Outcome.UNDER_WAY;
  }

  @Override
  public void reserve() {
    method.get().reserve();
  }
}

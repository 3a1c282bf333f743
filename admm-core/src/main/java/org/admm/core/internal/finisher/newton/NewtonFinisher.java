package org.admm.core.internal.finisher.newton;

import org.admm.api.Settings;
import org.admm.core.internal.finisher.Finisher;
import org.admm.core.internal.finisher.Occasion;
import org.admm.core.internal.finisher.Traits;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.part.GuardedParts;
import org.admm.core.internal.progress.Judges;

/** Finishes by {@link DualNewton}, which works through the parts alone. */
public final class NewtonFinisher implements Finisher {
  private static final int WARM_PASSES = 20;
  private static final int LEAST_PASSES = 60;
  private static final int FIRST_EXTRA_PASSES = 15;
  private static final int MOST_EXTRA_PASSES = 500;

  private final Lazy<DualNewton> method;

  public NewtonFinisher(
      Model model, Iterate iterate, GuardedParts parts, Settings settings, Judges judges) {
    method =
        new Lazy<>(
            () ->
                new DualNewton(
                    model, iterate, parts, settings, judges.monitor(), judges.certificate()));
  }

  @Override
  public boolean suits(Traits traits, Occasion occasion) {
    return traits.partsAllowNewton()
        && (occasion == Occasion.AFTER_ROUND
            || (occasion == Occasion.WARM_START && !traits.skipsAdmm()));
  }

  @Override
  public Outcome run(Traits traits, Occasion occasion) {
    double extra =
        Math.min(Math.scalb((double) FIRST_EXTRA_PASSES, traits.round()), MOST_EXTRA_PASSES);
    method.get().run(occasion == Occasion.WARM_START ? WARM_PASSES : LEAST_PASSES + (int) extra);
    return Outcome.GAVE_UP;
  }

  @Override
  public void reserve() {
    method.get();
  }
}

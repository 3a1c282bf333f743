package org.admm.core.internal.finisher.interior;

import org.admm.core.internal.finisher.Finisher;
import org.admm.core.internal.finisher.Occasion;
import org.admm.core.internal.finisher.Traits;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.progress.Judges;
import org.jspecify.annotations.Nullable;

/** Restarts the {@link InteriorPoint} method in the basin that a {@link GridSeed} finds. */
public final class GridSeedFinisher implements Finisher {
  /** How far each attempt may move from the seed as it starts. */
  private static final double[] FREEDOMS = {0.01, 0.1, 0.001};

  private final Model model;
  private final Iterate iterate;
  private final Judges judges;
  private final Lazy<InteriorPoint> method;
  private @Nullable GridSeed seed;
  private int attempt;

  public GridSeedFinisher(Model model, Iterate iterate, Judges judges, Lazy<InteriorPoint> method) {
    this.model = model;
    this.iterate = iterate;
    this.judges = judges;
    this.method = method;
  }

  @Override
  public boolean suits(Traits traits, Occasion occasion) {
    return occasion == Occasion.OPEN_GAP && traits.round() == 0 && traits.dataTellAll();
  }

  @Override
  public Outcome run(Traits traits, Occasion occasion) {
    GridSeed grid =
        seed == null
            ? GridSeed.tryFor(model, judges.divergence().reach(), judges.monitor().budget)
            : seed;
    attempt = seed == null ? 0 : attempt + 1;
    seed = null;
    if (grid == null) {
      return Outcome.GAVE_UP;
    }
    grid.place(iterate);
    if (method.get().run(FREEDOMS[attempt])) {
      return Outcome.AT_REST;
    }
    seed = attempt + 1 < FREEDOMS.length && judges.monitor().isRunning() ? grid : null;
    return seed == null ? Outcome.GAVE_UP : Outcome.WILL_RETRY;
  }
}

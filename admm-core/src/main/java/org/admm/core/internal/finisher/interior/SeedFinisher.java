package org.admm.core.internal.finisher.interior;

import java.util.List;
import java.util.stream.IntStream;
import org.admm.core.internal.finisher.Finisher;
import org.admm.core.internal.finisher.Occasion;
import org.admm.core.internal.finisher.Traits;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.modes.beam.BeamSearch;
import org.admm.core.internal.modes.beam.BoxSampler;
import org.admm.core.internal.modes.beam.Sampler;
import org.admm.core.internal.part.Probe;
import org.admm.core.internal.progress.BestIterate;
import org.admm.core.internal.progress.Termination;

/**
 * For a curved map: a {@link BeamSearch} over each input finds a good basin, and the {@link
 * InteriorPoint} method its bottom.
 */
public final class SeedFinisher implements Finisher {
  private static final String NAME = "beamSearch";
  private static final int CELLS = 48;
  private static final int WIDTH = 200;

  /** Keeps the search to a fraction of a second, in nodes times stages. */
  private static final int MOST_WORK = 200_000;

  /** How far each attempt may move from the seed as it starts. */
  private static final double[] FREEDOMS = {0.01, 0.1, 0.001};

  private final Model model;
  private final Iterate iterate;
  private final Termination termination;
  private final BestIterate best;
  private final Lazy<Probe> probe;
  private final Lazy<InteriorPoint> method;
  private final Lazy<Iterate> seed;
  private int attempt;

  public SeedFinisher(
      Model model,
      Iterate iterate,
      BestIterate best,
      Termination termination,
      Lazy<Probe> probe,
      Lazy<InteriorPoint> method) {
    this.model = model;
    this.iterate = iterate;
    this.best = best;
    this.termination = termination;
    this.probe = probe;
    this.method = method;
    seed = new Lazy<>(() -> new Iterate(model));
  }

  @Override
  public boolean suits(Traits traits, Occasion occasion) {
    return occasion == Occasion.OPEN_GAP && traits.partsMatchProblem();
  }

  @Override
  public Outcome run(Traits traits, Occasion occasion) {
    int now = attempt;
    attempt = 0;
    if (now == 0 && !search()) {
      return Outcome.GAVE_UP;
    }
    iterate.copyFrom(seed.get());
    termination.certificate().forget();
    if (termination.monitor().isRunning() && method.get().run(FREEDOMS[now])) {
      return Outcome.AT_REST;
    }
    attempt = termination.monitor().isRunning() && now + 1 < FREEDOMS.length ? now + 1 : 0;
    return attempt > 0 ? Outcome.WILL_RETRY : Outcome.GAVE_UP;
  }

  private boolean search() {
    termination.certificate().adoptProvingPrices();
    Iterate point = seed.get();
    point.copyFrom(iterate);
    int m = model.problem.inputs();
    int n = model.problem.states();
    int stages = model.problem.stages();
    List<Sampler> samplers =
        IntStream.range(0, m)
            .<Sampler>mapToObj(j -> new BoxSampler(model, point, j, CELLS))
            .toList();
    for (int j = 0; j < m; j++) {
      var beam = new BeamSearch(model, point, j, samplers);
      if (!beam.run(
          Math.min(WIDTH, MOST_WORK / stages),
          () -> termination.monitor().budget.interruption() != null)) {
        return false;
      }
      for (int k = 0; k < stages; k++) {
        point.u[k * m + j] = beam.chosen[k];
        point.v[k * m + j] = beam.mapped[k];
        model.dynamics.step(k, point.v, point.x);
        model.clipStates(point.x, k * n, (k + 1) * n);
      }
    }
    // Between its samples the search only guessed which u gives that b(u).
    probe.get().project(point);
    point.copyFrom(probe.get().answer);
    iterate.copyFrom(point);
    termination.certificate().forget();
    termination.monitor().count(NAME, 0, null);
    // It counts as at rest, being the best of its neighbours on the search's grid.
    best.offer(true);
    return true;
  }
}

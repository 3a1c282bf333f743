package org.admm.phev.internal.loop;

import java.util.Arrays;
import java.util.Objects;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.Solution;
import org.admm.core.Admm;
import org.admm.core.Controller;
import org.admm.phev.internal.fit.Refinement;
import org.admm.phev.internal.fit.StageFits;
import org.admm.phev.internal.mapped.GearedCourse;
import org.admm.phev.internal.mapped.GearedPowertrain;
import org.admm.phev.internal.mapped.Pack;
import org.admm.phev.internal.model.Corridor;
import org.admm.phev.internal.model.Trace;
import org.jspecify.annotations.Nullable;

/**
 * The pilot of a vehicle with maps. It fits the present stage at every step, and the others every
 * few steps, about the prices and along the charge of its last plan.
 */
public final class GearedPolicy implements Pilot {
  private static final int STEPS_PER_FIT = 10;

  /**
   * Later stages are taken to lose this much more in the battery. The charge then errs upwards,
   * since a lack of a few joules, once the engine has stopped, would cost a whole start.
   */
  private static final double CAUTION = 0.02;

  private final Admm admm;
  private final GearedCourse truth;
  private final GearedCourse forecast;
  private final Pack pack;
  private final StageFits fits;
  private final Corridor corridor;
  private final GearedPowertrain vehicle;
  private final Refinement latest;
  private @Nullable Controller controller;
  private int horizon;
  private int fittedTo;

  /** The forecast's stages are overwritten as they are measured. */
  public GearedPolicy(Admm admm, GearedCourse truth, GearedCourse forecast) {
    this.admm = admm;
    this.truth = truth;
    this.forecast = forecast;
    pack = truth.pack;
    fits = new StageFits(forecast);
    corridor = fits.newCorridor();
    vehicle = new GearedPowertrain(truth);
    latest = new Refinement(fits);
  }

  @Override
  public Corridor corridor() {
    return corridor;
  }

  @Override
  public Trace vehicle() {
    return vehicle;
  }

  @Override
  public double[] begin(int stages, double[] least) {
    horizon = stages;
    while (!latest.isOver()) {
      latest.solve(admm, least);
    }
    ControlProblem first = fits.problem(horizon, corridor.bound, corridor);
    controller =
        horizon >= truth.count ? admm.shrinkingController(first) : admm.recedingController(first);
    return latest.energies.clone();
  }

  @Override
  public void measure(int k, int to) {
    forecast.stages[k] = truth.stages[k];
    fit(k, pack.losses(vehicle.soc(k)));
    for (int later = k % STEPS_PER_FIT == 0 ? k + 1 : Math.max(k + 1, fittedTo);
        later < to;
        later++) {
      fit(later, pack.losses(pack.soc(latest.energies[later])).raisedBy(CAUTION));
    }
    fittedTo = to;
  }

  @Override
  public Solution step(int from, int to) {
    Controller planner = Objects.requireNonNull(controller);
    int stages = planner.stagesLeft();
    double[] values = new double[stages];
    corridor.shed(from, to, values);
    planner.update(Field.C, values);
    Arrays.setAll(values, i -> corridor.bound[Math.min(to, from + i + 1)]);
    planner.update(Field.STATE_LOWER, values);
    planner.update(Field.STATE_UPPER, fits.ceiling(from, to, stages, corridor));
    planner.update(0, fits.modes(from, to, stages));
    double power = planner.step(vehicle.charge(from))[0];
    Solution plan = planner.plan();
    int mode = plan.mode(0, 0);
    vehicle.step(
        StageFits.gear(mode),
        StageFits.runs(mode),
        fits.truePower(from, mode, power),
        Math.min(pack.maxSoc, pack.soc(corridor.floor[from + 1])));
    if (vehicle.presentGear() != StageFits.gear(mode)
        || vehicle.isRunning() != StageFits.runs(mode)) {
      // The vehicle has overruled the decision.
      planner.previousMode(0, StageFits.mode(vehicle.presentGear(), vehicle.isRunning()), 1);
    }
    for (int k = from; k < to; k++) {
      latest.prices[k] = Math.max(0, plan.costate(k - from, 0));
      latest.energies[k + 1] = plan.state(k - from, 0);
    }
    return plan;
  }

  private void fit(int k, Pack.Losses losses) {
    double price = latest.prices[k];
    fits.fit(k, losses, price * (1 - Refinement.NARROWEST), price * (1 + Refinement.NARROWEST));
  }
}

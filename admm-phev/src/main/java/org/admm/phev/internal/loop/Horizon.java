package org.admm.phev.internal.loop;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.Solution;
import org.admm.core.Admm;
import org.admm.core.Controller;
import org.admm.phev.internal.course.Course;
import org.admm.phev.internal.course.Dwell;
import org.admm.phev.internal.course.Move;
import org.admm.phev.internal.fit.Corridor;
import org.admm.phev.internal.fit.Refinement;
import org.admm.phev.internal.fit.StageFits;
import org.admm.phev.internal.powertrain.Pack;
import org.admm.phev.internal.powertrain.Stage;

/**
 * The stages ahead of a vehicle, as the problem of the framework's {@link Controller}. That chooses
 * when the engine runs and its power. The gear for either state of the engine, and the worth of
 * whatever the horizon ends with, come from the {@link Reference}.
 */
final class Horizon {
  /** Each later stage is fitted again at one in this many steps. */
  private static final int STEPS_PER_FIT = 10;

  /**
   * Later stages are taken to lose this much more in the battery. The charge then errs upwards,
   * since a lack of a few joules, once the engine has stopped, would cost a whole start.
   */
  private static final double CAUTION = 0.02;

  // The vehicle is on track while it is within this many seconds at full power of the plan's
  // charge,
  // and its errors have been below this share of the demand.
  private static final double TRACK_SECONDS = 0.25;
  private static final double TRACK_ERROR = 0.01;

  /** Errors that were measured cancel in part, so they count for this share of an expected one. */
  private static final double MEASURED_SHARE = 0.125;

  /** An engine that can run at the end needs only this share of the reserve, to spare it starts. */
  private static final double SHARE_IF_ABLE = 0.25;

  final Reference reference;
  final Controller controller;

  private final Course course;
  private final Pack pack;
  private final int length;
  private final double forecastError;
  private final StageFits fits;
  private final Corridor corridor;
  private final double[] least;

  /** Of the last plan. */
  private final double[] prices;

  private final double[] energies;
  private int fittedTo;
  private int lastMode;
  private boolean onTrack;

  Horizon(Admm admm, Reference reference, int stages, double forecastError) {
    this.reference = reference;
    this.forecastError = forecastError;
    course = reference.course;
    pack = course.pack;
    length = Math.min(stages, course.count);
    fits = new StageFits(course, true);
    corridor = fits.newCorridor();
    least = reference.least.clone();
    prices = reference.prices.clone();
    energies = reference.energies.clone();
    for (; fittedTo < length; fittedTo++) {
      fitLater(fittedTo, 0);
    }
    corridor.fit(0, length, energies[0], least);
    ControlProblem first = fits.problem(length, corridor.bound, corridor).build();
    controller =
        length == course.count ? admm.shrinkingController(first) : admm.recedingController(first);
  }

  /** Plans from stage k, which is measured, and returns the first move. */
  Move step(int k, Stage stage, Dwell.State state, double soc, Errors errors) {
    int to = Math.min(course.count, k + length);
    double energy = pack.energy(Math.min(soc, pack.maxSoc));
    long admitted = course.admitted(k, stage, state);
    Pack.Losses losses = pack.losses(soc);
    int[] options =
        reference.bestOptions(
            k, stage, state, admitted, losses, Math.max(prices[k], reference.prices[k]));
    int planned = reference.drive.move(k).option();
    boolean wasOnTrack = onTrack;
    onTrack =
        forecastError == 0
            && errors.spread() < TRACK_ERROR
            && Stage.has(admitted, planned)
            && Math.abs(energy - reference.energies[k])
                < TRACK_SECONDS * course.powertrain.engineMax;
    if (onTrack) {
      options[Stage.runs(planned) ? 1 : 0] = planned;
    }
    fittedTo = onTrack == wasOnTrack ? fittedTo : k;
    fits.select(k, stage, options[0], options[1]);
    fits.fit(k, losses, prices[k], Refinement.NARROWEST);
    int owed = k + 1;
    while (owed < Math.min(to, k + state.runOwed())
        && options[1] >= 0
        && course.stages[owed].canRun) {
      owed++;
    }
    for (int later = k + 1; later < to; later++) {
      if (later >= fittedTo || later < k + course.dwell.run() || (later + k) % STEPS_PER_FIT == 0) {
        fitLater(later, owed);
      }
    }
    fittedTo = to;
    double margin = bound(k, to, energy, errors);
    state(
        k,
        to,
        to == course.count || onTrack
            ? course.powertrain.chargeValue
            : reference.priceBeyond(k, to, energy - margin));
    boolean running = Stage.runs(state.option());
    // What the engine still owes of its run is in the modes that are offered.
    controller.previousMode(
        0,
        fits.runs(lastMode) == running ? lastMode : fits.mode(state.option()),
        course.dwell.run());
    double power = controller.step(energy)[0];
    Solution plan = controller.plan();
    for (int i = k; i < to; i++) {
      prices[i] = plan.costate(i - k, 0) >= 0 ? plan.costate(i - k, 0) : 0;
      energies[i + 1] = Double.isFinite(plan.state(i - k, 0)) ? plan.state(i - k, 0) : energies[i];
    }
    lastMode = plan.mode(0, 0);
    int option = fits.option(k, lastMode);
    double floor = corridor.floor[k + 1];
    if (onTrack
        && Stage.runs(option)
        && reference.runs(k)
        && k + 1 < course.count
        && !reference.runs(k + 1)) {
      // The last step of a run makes up for the errors of the fits.
      floor =
          Math.max(
              floor,
              Math.min(
                  reference.energies[k + 1],
                  energy + losses.gain(stage.in(option).terminals[stage.in(option).last()])));
    }
    return Move.nearest(
        course.powertrain,
        stage,
        admitted,
        state.option(),
        soc,
        option < 0 ? options[2] : option,
        fits.truePower(k, lastMode, power),
        Math.max(course.floor[k + 1], Math.min(pack.maxSoc, pack.soc(floor))));
  }

  double price(int k) {
    return prices[k];
  }

  /** The engine cannot stop before the stage {@code owed}. */
  private void fitLater(int k, int owed) {
    fits.select(k, course.stages[k], k < owed ? -1 : reference.off[k], reference.on[k]);
    fits.fit(
        k,
        pack.losses(pack.soc((onTrack ? reference.energies : energies)[k]))
            .raisedBy(onTrack ? 0 : CAUTION),
        prices[k],
        Refinement.NARROWEST);
  }

  /**
   * Fits the corridor, with bounds that are raised by what the errors so far say will be lost on
   * the way. Returns how much the final charge is raised by.
   */
  private double bound(int k, int to, double energy, Errors errors) {
    double full = pack.energy(pack.maxSoc);
    double[] throughput = reference.throughput;
    for (int i = k + 1; i <= to; i++) {
      least[i] =
          Math.min(full, reference.least[i] + errors.bias() * (throughput[i] - throughput[k + 1]));
    }
    // A lack at the last stop costs a start, or cannot be made up at all. So plans aim higher by
    // what the stages after this one may err. Energy errs twice as much as speed.
    double error = Math.max(forecastError, MEASURED_SHARE * errors.spread());
    double rest = throughput[course.count] - throughput[k + 1];
    double stored = reference.stored[course.count] - reference.stored[k + 1];
    double reserve = error * Math.min(Reference.reserve(course.powertrain), 2 * (rest + stored));
    reserve *= course.stages[course.count - 1].canRun ? SHARE_IF_ABLE : 1;
    double needed = to == course.count ? least[to] : reference.floor(to);
    if (onTrack && IntStream.range(k, to).anyMatch(reference::runs)) {
      needed = Math.max(needed, reference.energies[to]);
    }
    least[to] = Math.max(least[to], Math.min(full, needed + reserve));
    corridor.fit(k, to, energy, least);
    return reserve + errors.bias() * rest;
  }

  /**
   * Many schedules are about as good at one price, and only the plan's is known to fit the whole
   * trip. So on track, leaving it at a stage costs as much as a start and a second at full power.
   */
  private double stopping(int k, int to) {
    if (onTrack) {
      return (reference.runs(k) ? 1 : -1)
          * (course.powertrain.startFuel + course.powertrain.engineMax);
    }
    return k == to - 1 ? reference.stopping(to) : 0;
  }

  private void state(int k, int to, double lastPrice) {
    int stages = controller.stagesLeft();
    double[] values = new double[stages];
    values[to - k - 1] = -lastPrice;
    controller.update(Field.STATE_COST_LINEAR, values);
    corridor.shed(k, to, values);
    controller.update(Field.C, values);
    Arrays.setAll(values, i -> corridor.bound[Math.min(to, k + i + 1)]);
    controller.update(Field.STATE_LOWER, values);
    controller.update(Field.STATE_UPPER, fits.ceiling(k, to, stages, corridor));
    controller.update(0, fits.modes(k, to, stages, i -> stopping(i, to)));
  }
}

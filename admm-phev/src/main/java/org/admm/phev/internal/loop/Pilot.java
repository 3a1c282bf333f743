package org.admm.phev.internal.loop;

import java.time.Duration;
import java.util.SplittableRandom;
import org.admm.api.Solution;
import org.admm.core.Admm;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.internal.baseline.Ecms;
import org.admm.phev.internal.course.Course;
import org.admm.phev.internal.course.Dwell;
import org.admm.phev.internal.course.Move;
import org.admm.phev.internal.course.Route;
import org.admm.phev.internal.powertrain.Load;
import org.admm.phev.internal.powertrain.Pack;
import org.admm.phev.internal.powertrain.Powertrain;
import org.admm.phev.internal.powertrain.Stage;
import org.jspecify.annotations.Nullable;

/** Decides one second after another, from measurements and a forecast. It sees nothing else. */
public final class Pilot {
  /** A rehearsal disturbs the demand by up to this share. */
  private static final double REHEARSED_ERROR = 0.2;

  /**
   * A second's move.
   *
   * @param price of a kJ in the battery
   * @param plan that it came from; null if no horizon was solved
   * @param onForecast whether the forecast still covers the second
   * @param withinReach whether the rest of the forecast can still end with the final charge
   */
  public record Decision(
      Move move, double price, @Nullable Solution plan, boolean onForecast, boolean withinReach) {}

  private final Admm admm;
  private final Powertrain powertrain;
  private final Pack pack;
  private final int stages;
  private final double forecastError;
  private final Errors errors;

  private Horizon horizon;
  private @Nullable Duration deadline;

  /** Counted from the start of the forecast. */
  private int second;

  private Dwell.State before;
  private Dwell.State state;

  /** The state of charge that the last move should have left, if it was applied as told. */
  private double expectedSoc;

  private boolean obeyed;

  /**
   * Plans the first forecast.
   *
   * @param course that of the route, with the terms of the trip
   * @param stages the longest horizon
   */
  public Pilot(Admm admm, Route route, Course course, int stages, double forecastError) {
    this(admm, new Reference(admm, route, course, forecastError), stages, forecastError);
  }

  private Pilot(Admm admm, Reference reference, int stages, double forecastError) {
    this.admm = admm;
    this.stages = stages;
    this.forecastError = forecastError;
    powertrain = reference.course.powertrain;
    pack = powertrain.pack;
    errors = new Errors(powertrain);
    state = reference.course.initialState;
    before = state;
    expectedSoc = reference.course.initialSoc;
    horizon = new Horizon(admm, reference, stages, forecastError);
  }

  /** Plans a new forecast that starts now, to end with this charge. */
  public void forecast(DriveCycle cycle, double finalSoc) {
    var route = new Route(powertrain, cycle);
    Dwell dwell = horizon.reference.course.dwell;
    var course =
        new Course(powertrain, dwell, route.stages, state, pack.clip(expectedSoc), finalSoc);
    horizon =
        new Horizon(admm, new Reference(admm, route, course, forecastError), stages, forecastError);
    second = 0;
    if (deadline != null) {
      deadline(deadline);
    }
  }

  public void deadline(Duration perStep) {
    horizon.controller.deadline(perStep);
    deadline = perStep;
  }

  /** Drives copies along the disturbed forecast for this long, so that the JIT compiles a step. */
  public void rehearse(Duration duration) {
    Reference reference = horizon.reference;
    var random = new SplittableRandom(0);
    long start = System.nanoTime();
    Pilot copy = null;
    while (Duration.ofNanos(System.nanoTime() - start).compareTo(duration) < 0) {
      if (copy == null || copy.second == reference.route.stageOfStep.length) {
        copy = new Pilot(admm, reference, stages, forecastError);
      }
      Load load = reference.course.stages[reference.route.stageOfStep[copy.second]].load;
      double demand = load.demand() * (1 + REHEARSED_ERROR * random.nextDouble(-1, 1));
      copy.step(copy.expectedSoc, load.speed(), demand).move().operation(pack);
    }
  }

  /** Decides the next second, for this demand at the shaft. */
  public Decision step(double soc, double speed, double demand) {
    Route route = horizon.reference.route;
    Course course = horizon.reference.course;
    boolean covered = second < route.stageOfStep.length;
    int k = covered ? route.stageOfStep[second] : course.count;
    // Beyond the forecast there is no plug, and a zone that it ended in is taken to go on.
    Load expected =
        covered
            ? course.stages[k].load
            : new Load(0, 0, false, course.stages[k - 1].load.zeroEmission(), 0, 0);
    Load load = expected.withMotion(speed, demand);
    Stage stage = covered && load.equals(expected) ? course.stages[k] : new Stage(powertrain, load);
    boolean plans = covered && route.begins(second);
    if (plans) {
      double lost = obeyed ? pack.energy(expectedSoc) - pack.energy(soc) : 0;
      errors.add(stage.load.demand() - expected.demand() + lost, Math.abs(expected.demand()));
    }
    Decision decision;
    if (plans) {
      Move move = horizon.step(k, stage, state, soc, errors);
      decision =
          new Decision(
              move,
              horizon.price(k),
              horizon.controller.plan(),
              true,
              horizon.reference.isWithinReach(k + 1, move.unlimited()));
    } else {
      decision = unplanned(k, stage, soc, covered);
    }
    second += covered ? 1 : 0;
    before = state;
    state = course.dwell.after(before, decision.move.option());
    expectedSoc = decision.move.soc(pack);
    obeyed = true;
    return decision;
  }

  /** Says which option was really applied in the last second. */
  public void applied(int option) {
    obeyed &= option == state.option();
    state = horizon.reference.course.dwell.after(before, option);
  }

  /**
   * Decides by ECMS where there is no horizon to solve: in a spell of parking, which is one stage
   * however long it lasts, and beyond the forecast, where it holds the final charge.
   */
  private Decision unplanned(int k, Stage stage, double soc, boolean covered) {
    Course course = horizon.reference.course;
    double price =
        covered
            ? horizon.price(k)
            : Ecms.factorFor(powertrain, pack.energy(course.finalSoc) - pack.energy(soc));
    long admitted = course.admitted(course.count, stage, state);
    Ecms.Choice choice = Ecms.choose(powertrain, stage, admitted, state.option(), soc, price);
    boolean asleep = stage.load.parked() && Stage.has(admitted, state.option());
    Move move =
        Move.nearest(
            powertrain,
            stage,
            admitted,
            state.option(),
            soc,
            asleep ? state.option() : choice.option(),
            choice.power(),
            pack.minSoc);
    return new Decision(move, price, null, covered && stage.load.parked(), true);
  }
}

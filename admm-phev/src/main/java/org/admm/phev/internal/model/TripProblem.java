package org.admm.phev.internal.model;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.Mode;
import org.admm.api.ModeField;
import org.admm.api.Modes;

/**
 * States a stretch of a trip as a control problem. An engine that may stop has the modes {@link
 * #OFF} and {@link #ON}. What the friction brakes must {@link Corridor#shed} is the disturbance c.
 */
public final class TripProblem {
  public static final int OFF = 0;
  public static final int ON = 1;

  private static final List<Field> FIELDS =
      List.of(
          Field.C,
          Field.INPUT_MAP_LINEAR,
          Field.INPUT_MAP_CONSTANT,
          Field.INPUT_COST_CONSTANT,
          Field.INPUT_LOWER,
          Field.INPUT_UPPER,
          Field.STATE_LOWER);

  private final Stages stages;
  private final int horizon;
  private final boolean switched;

  /** The fields that vary by stage. */
  public final List<Field> fields;

  private final Map<Field, double[]> values = new EnumMap<>(Field.class);
  private double initialCharge;
  private int from;
  private int to;

  public TripProblem(Stages stages, int horizon, boolean switched) {
    this.switched = switched;
    fields =
        FIELDS.stream().filter(field -> !switched || field != Field.INPUT_COST_CONSTANT).toList();
    this.stages = stages;
    this.horizon = horizon;
    for (Field field : fields) {
      values.put(field, new double[horizon]);
    }
  }

  /** Returns the array that holds a field, with stage {@code from} first. */
  public double[] values(Field field) {
    return Objects.requireNonNull(values.get(field));
  }

  /**
   * Fills the fields from a stretch no longer than the horizon. Any stages left over do nothing.
   *
   * @param running whether the engine runs already
   * @param bound the least charge at the start of each stage
   * @param corridor fitted to the stretch
   */
  public TripProblem load(int from, int to, boolean running, double[] bound, Corridor corridor) {
    initialCharge = corridor.bound[from];
    this.from = from;
    this.to = to;
    copy(stages.slope, from, to, Field.INPUT_MAP_LINEAR, 1);
    copy(stages.offGain, from, to, Field.INPUT_MAP_CONSTANT, 0);
    copy(stages.lower, from, to, Field.INPUT_LOWER, 0);
    copy(stages.upper, from, to, Field.INPUT_UPPER, 0);
    copy(bound, from + 1, to + 1, Field.STATE_LOWER, bound[to]);
    corridor.shed(from, to, values(Field.C));
    if (!switched) {
      loadIdling(running);
    }
    return this;
  }

  public ControlProblem build() {
    ControlProblem.Builder problem =
        ControlProblem.horizon(horizon)
            .initialState(initialCharge)
            .set(Field.INPUT_MAP_QUADRATIC, -stages.model.beta2)
            .set(Field.INPUT_COST_QUADRATIC, stages.model.alpha2)
            .set(Field.INPUT_COST_LINEAR, stages.model.alpha1)
            .set(Field.STATE_UPPER, stages.model.chargeMax);
    for (Field field : fields) {
      problem.set(field, values(field));
    }
    return (switched ? problem.modes(0, engine()) : problem).build();
  }

  /**
   * Returns whether the engine must be off at some stage, so that {@link #engine} depends on the
   * stretch.
   */
  public boolean hasStops() {
    for (int k = from; k < to; k++) {
      if (stages.kind[k] == Stages.PARKED) {
        return true;
      }
    }
    return to - from < horizon;
  }

  /** Returns the modes. Parking and arriving stop the engine, and end its minimum run. */
  public Modes engine() {
    PowerModel model = stages.model;
    Mode on =
        Mode.of("on", 0, model.engineMax)
            .withCost(0, 0, model.alpha0)
            .withMinimumStages(model.shortestRun);
    if (hasStops()) {
      double[] lower = new double[horizon];
      double[] shortest = new double[horizon];
      for (int k = horizon - 1, left = model.shortestRun; k >= 0; k--) {
        boolean stopped = from + k >= to || stages.kind[from + k] == Stages.PARKED;
        left = stopped ? 0 : left + 1;
        lower[k] = stopped ? Double.NaN : 0;
        shortest[k] = Math.max(1, Math.min(left, model.shortestRun));
      }
      on = on.with(ModeField.LOWER, lower).with(ModeField.MINIMUM_STAGES, shortest);
    }
    return Modes.of(Mode.of("off", 0, 0), on)
        .withSwitchCost(new double[][] {{0, model.startFuel}, {0, 0}});
  }

  private void loadIdling(boolean running) {
    double[] idling = values(Field.INPUT_COST_CONSTANT);
    Arrays.fill(idling, to - from, horizon, 0);
    boolean wasRunning = running;
    for (int k = from; k < to; k++) {
      boolean runs = stages.kind[k] != Stages.PARKED;
      idling[k - from] = runs ? stages.model.alpha0 + (wasRunning ? 0 : stages.model.startFuel) : 0;
      wasRunning = runs;
    }
  }

  private void copy(double[] source, int from, int to, Field field, double rest) {
    System.arraycopy(source, from, values(field), 0, to - from);
    Arrays.fill(values(field), to - from, horizon, rest);
  }
}

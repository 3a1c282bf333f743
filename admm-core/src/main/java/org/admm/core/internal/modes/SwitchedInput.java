package org.admm.core.internal.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.Mode;
import org.admm.api.ModeField;
import org.admm.api.Modes;
import org.admm.linalg.internal.Vectors;

/** An input that has modes, with all that the problem says of it. */
public final class SwitchedInput {
  /** The fields of the problem that a mode adds to or replaces. */
  public static final Map<ModeField, Field> FIELDS =
      new EnumMap<>(
          Map.of(
              ModeField.COST_QUADRATIC,
              Field.INPUT_COST_QUADRATIC,
              ModeField.COST_LINEAR,
              Field.INPUT_COST_LINEAR,
              ModeField.COST_CONSTANT,
              Field.INPUT_COST_CONSTANT,
              ModeField.MAP_QUADRATIC,
              Field.INPUT_MAP_QUADRATIC,
              ModeField.MAP_LINEAR,
              Field.INPUT_MAP_LINEAR,
              ModeField.MAP_CONSTANT,
              Field.INPUT_MAP_CONSTANT));

  public final int index;
  public final ModeData[] choices;

  /**
   * By the mode before and then the mode after. Staying is free: what it costs is in the modes'
   * constants, and where it is forbidden the {@link #counts} say so. A forbidden switch is
   * infinite.
   */
  public final double[] switchCost;

  /** By mode: what staying costs, which is counted in its constant and taken off its entries. */
  public final double[] stayingCost;

  /** Before the first stage. */
  public final Dwell start = new Dwell();

  public final Counts counts;

  /** The fields in which some mode differs from the problem. */
  public final Set<ModeField> changed = EnumSet.noneOf(ModeField.class);

  private final FlatProblem problem;
  private final Supplier<Modes> modes;
  private final int capacity;

  /** For each mode, the fields in which it differs, as they were stated. */
  private final List<Map<ModeField, double[]>> stated = new ArrayList<>();

  /** The arrays of each mode, and last those of the input itself. */
  private final List<Map<ModeField, double[]>> owned = new ArrayList<>();

  private int statedAtStage;

  public SwitchedInput(FlatProblem problem, int index) {
    this(problem, index, () -> Objects.requireNonNull(problem.modes().get(index)));
  }

  /** For modes that are not the problem's own. */
  public SwitchedInput(FlatProblem problem, int index, Supplier<Modes> modes) {
    this.problem = problem;
    this.modes = modes;
    this.index = index;
    capacity = problem.stages();
    Modes given = modes.get();
    choices = new ModeData[given.choices().size()];
    Arrays.setAll(choices, mode -> new ModeData());
    switchCost = new double[choices.length * choices.length];
    stayingCost = new double[choices.length];
    for (int mode = 0; mode <= choices.length; mode++) {
      stated.add(new EnumMap<>(ModeField.class));
      owned.add(new EnumMap<>(ModeField.class));
    }
    counts = new Counts(choices.length);
    noteUpdate();
    restart();
  }

  /** Goes back to the initial mode that the problem states, with nothing counted. */
  public void restart() {
    Modes given = modes.get();
    counts.restart();
    startIn(given.initial(), given.initialStages().orElse(0));
  }

  /** Says which mode it has really been in, and for how many stages; 0 if that is not known. */
  public void startIn(int mode, int stages) {
    counts.correct(start.mode, mode);
    counts.age = stages;
    start.mode = mode;
    choices[mode].firstStage = problem.firstStage() - statedAtStage;
    start.remaining = stages == 0 ? 0 : Math.max(0, choices[mode].minimumStages(0) - stages);
  }

  /** Passes the first stage in this mode. */
  public void pass(int mode) {
    counts.pass(start.mode, mode);
    start.pass(this, 0, mode);
  }

  /** Returns the present mode, what remains of its minimum time, and then the counts. */
  public int[] history() {
    return IntStream.concat(IntStream.of(start.mode, start.remaining), counts.used()).toArray();
  }

  /** Takes what {@link #history} returned, of an input with as many modes. */
  public void takeHistory(int[] history) {
    start.mode = history[0];
    start.remaining = history[1];
    counts.takeUsed(Arrays.copyOfRange(history, 2, history.length));
  }

  /** Returns the modes as a new problem would state them that begins at the present stage. */
  public Modes restated() {
    return Restatement.of(
        modes.get(), this, problem.firstStage() - statedAtStage, problem.stages());
  }

  /** Takes the problem's modes as being stated from the present stage on. */
  public void noteUpdate() {
    Modes given = modes.get();
    statedAtStage = problem.firstStage();
    changed.clear();
    counts.takeLimits(given);
    for (int mode = 0; mode < choices.length; mode++) {
      Mode choice = given.choices().get(mode);
      stated.get(mode).clear();
      double staying =
          Double.isFinite(given.switchCost(mode, mode)) ? given.switchCost(mode, mode) : 0;
      stayingCost[mode] = staying;
      for (ModeField field : EnumSet.range(ModeField.LOWER, ModeField.MAP_CONSTANT)) {
        double[] values = choice.values(field);
        if (field == ModeField.COST_CONSTANT) {

          Arrays.setAll(values, k -> values[k] + staying);
        }
        if (field == ModeField.LOWER || field == ModeField.UPPER) {
          Arrays.setAll(
              values,
              k ->
                  Math.abs(values[k]) >= ControlProblem.NO_BOUND
                      ? values[k] * Double.POSITIVE_INFINITY
                      : values[k]);
        }
        if (isMap(field)
            ? choice.hasMap()
            : !FIELDS.containsKey(field) || !Vectors.isZero(values, 0, values.length)) {
          stated.get(mode).put(field, values);
          changed.add(field);
        }
      }
      choices[mode].minimumStages = choice.values(ModeField.MINIMUM_STAGES);
      choices[mode].hasMinimum =
          Arrays.stream(choices[mode].minimumStages).anyMatch(stages -> stages > 1);
      for (int from = 0; from < choices.length; from++) {
        switchCost[from * choices.length + mode] =
            from == mode ? 0 : given.switchCost(from, mode) - staying;
      }
    }
  }

  /** Takes in the problem's present data. */
  public void load() {
    for (Map.Entry<ModeField, Field> field : FIELDS.entrySet()) {
      double[] base = baseOf(field.getKey(), field.getValue());
      for (int mode = 0; mode < choices.length; mode++) {
        double[] values = combine(mode, field.getKey(), base);
        ModeData choice = choices[mode];
        switch (field.getKey()) {
          case COST_QUADRATIC -> choice.g2 = values;
          case COST_LINEAR -> choice.g1 = values;
          case COST_CONSTANT -> choice.g0 = values;
          case MAP_QUADRATIC -> choice.b2 = values;
          case MAP_LINEAR -> choice.b1 = values;
          default -> choice.b0 = values;
        }
      }
    }
    for (int mode = 0; mode < choices.length; mode++) {
      loadRange(mode);
    }
  }

  /** Returns the largest magnitude among the costs of the switches that are allowed. */
  public double dearestSwitch() {
    double most = 0;
    for (double cost : switchCost) {
      most = Math.abs(cost) > most && cost < Double.POSITIVE_INFINITY ? Math.abs(cost) : most;
    }
    return most;
  }

  /** Returns whether the mode of one stage bears on that of the next. */
  public boolean hasMemory() {
    return !Vectors.isZero(switchCost, 0, switchCost.length)
        || counts.areLimited()
        || Arrays.stream(choices).anyMatch(choice -> choice.hasMinimum);
  }

  /** Returns whether a schedule keeps the minimum times, the allowed switches and the counts. */
  public boolean allows(byte[] schedule) {
    long freeFrom = start.remaining;
    for (int k = 0, before = start.mode, stages = problem.stages();
        k < stages;
        k = ShortestPath.endOfRun(schedule, k, stages)) {
      if (schedule[k] != before) {
        if (k < freeFrom
            || switchCost[before * choices.length + schedule[k]] == Double.POSITIVE_INFINITY) {
          return false;
        }
        freeFrom = k + (long) choices[schedule[k]].minimumStages(k);
      }
      before = schedule[k];
    }
    return counts.allow(start.mode, schedule, problem.stages());
  }

  /** Returns what the switches of a schedule cost. */
  public double costOfSwitches(byte[] schedule) {
    double sum = 0;
    for (int k = 0, before = start.mode, stages = problem.stages();
        k < stages;
        k = ShortestPath.endOfRun(schedule, k, stages)) {
      sum += switchCost[before * choices.length + schedule[k]];
      before = schedule[k];
    }
    return sum;
  }

  /**
   * Narrows a mode's range at a stage, where that is by more than a share of its magnitude. It is
   * no longer offered if nothing is left.
   */
  public void narrow(int mode, int k, double lower, double upper, double share) {
    ModeData choice = choices[mode];
    double slack = share * (Math.abs(choice.lower[k]) + Math.abs(choice.upper[k]));
    if (lower > choice.upper[k] + slack || upper < choice.lower[k] - slack) {
      choice.g0[k] = Double.POSITIVE_INFINITY;
      return;
    }
    boolean raises = lower > choice.lower[k] + slack;
    boolean lowers = upper < choice.upper[k] - slack;
    choice.lower[k] = raises ? Math.min(lower, choice.upper[k]) : choice.lower[k];
    choice.upper[k] = lowers ? Math.max(upper, choice.lower[k]) : choice.upper[k];
  }

  /** Returns what the problem itself states for this input, with any target multiplied out. */
  private double[] baseOf(ModeField field, Field ofProblem) {
    double[] values =
        !isMap(field) && problem.has(ExtraField.INPUT_COST_TARGET)
            ? problem.array(ofProblem)
            : problem.stated(ofProblem);
    if (problem.inputs() == 1) {
      return values;
    }
    double[] base = own(choices.length, field);
    for (int k = 0, m = problem.inputs(), stages = problem.stages(); k < stages; k++) {
      base[k] = values[k * m + index];
    }
    return base;
  }

  private double[] combine(int mode, ModeField field, double[] base) {
    double[] given = stated.get(mode).get(field);
    if (given == null && field != ModeField.COST_CONSTANT) {
      return base;
    }
    double[] values = own(mode, field);
    if (given == null) {
      System.arraycopy(base, 0, values, 0, problem.stages());
      return values;
    }
    spread(given, values);
    if (!isMap(field)) {
      Vectors.addScaled(values, 1, base, problem.stages());
    }
    return values;
  }

  private void loadRange(int mode) {
    ModeData choice = choices[mode];
    choice.firstStage = problem.firstStage() - statedAtStage;
    double[] lower = own(mode, ModeField.LOWER);
    double[] upper = own(mode, ModeField.UPPER);
    spread(Objects.requireNonNull(stated.get(mode).get(ModeField.LOWER)), lower);
    spread(Objects.requireNonNull(stated.get(mode).get(ModeField.UPPER)), upper);
    double[] least = problem.stated(Field.INPUT_LOWER);
    double[] most = problem.stated(Field.INPUT_UPPER);
    int stages = problem.stages();
    int m = problem.inputs();
    if (m == 1) {
      for (int k = 0; k < stages; k++) {
        lower[k] = Math.max(lower[k], least[k]);
      }
      for (int k = 0; k < stages; k++) {
        upper[k] = Math.min(upper[k], most[k]);
      }
    }
    for (int k = 0; m > 1 && k < stages; k++) {
      lower[k] = Math.max(lower[k], least[k * m + index]);
      upper[k] = Math.min(upper[k], most[k * m + index]);
    }
    for (int k = 0; k < stages; k++) {
      if (!(lower[k] <= upper[k])) {
        lower[k] = 0;
        upper[k] = 0;
        choice.g0[k] = Double.POSITIVE_INFINITY;
      }
    }
    choice.lower = lower;
    choice.upper = upper;
    choice.isLevel = Arrays.equals(lower, 0, stages, upper, 0, stages);
  }

  private void spread(double[] given, double[] values) {
    if (given.length == 1) {
      Arrays.fill(values, 0, problem.stages(), given[0]);
    } else {
      System.arraycopy(given, problem.firstStage() - statedAtStage, values, 0, problem.stages());
    }
  }

  private double[] own(int mode, ModeField field) {
    return owned.get(mode).computeIfAbsent(field, unused -> new double[capacity]);
  }

  private static boolean isMap(ModeField field) {
    return field == ModeField.MAP_QUADRATIC
        || field == ModeField.MAP_LINEAR
        || field == ModeField.MAP_CONSTANT;
  }
}

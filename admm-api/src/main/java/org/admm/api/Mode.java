package org.admm.api;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/**
 * One way in which an input can work: a range, within the input's own bounds, with a cost that adds
 * to the input's and perhaps a map that replaces it. Immutable. Each array holds one number for all
 * stages, or one per stage.
 */
public final class Mode {
  private final String name;
  private final Map<ModeField, double[]> given;

  private Mode(String name, Map<ModeField, double[]> given) {
    this.name = name;
    this.given = given;
  }

  /** Returns a mode with this range at every stage. Equal ends state a level, such as off. */
  public static Mode of(String name, double lower, double upper) {
    return of(name, new double[] {lower}, new double[] {upper});
  }

  /** Returns a mode with a range for each stage. NaN says that it is not offered there. */
  public static Mode of(String name, double[] lower, double[] upper) {
    return new Mode(Objects.requireNonNull(name), new EnumMap<>(ModeField.class))
        .with(ModeField.LOWER, lower)
        .with(ModeField.UPPER, upper);
  }

  /**
   * Returns this mode with {@code quadratic·u² + linear·u + constant} added to the input's cost.
   */
  public Mode withCost(double quadratic, double linear, double constant) {
    return with(ModeField.COST_QUADRATIC, quadratic)
        .with(ModeField.COST_LINEAR, linear)
        .with(ModeField.COST_CONSTANT, constant);
  }

  /**
   * Returns this mode with {@code quadratic·u² + linear·u + constant} in place of the input's map.
   */
  public Mode withMap(double quadratic, double linear, double constant) {
    return with(ModeField.MAP_QUADRATIC, quadratic)
        .with(ModeField.MAP_LINEAR, linear)
        .with(ModeField.MAP_CONSTANT, constant);
  }

  /** Returns this mode with a least number of stages for which it lasts once it is entered. */
  public Mode withMinimumStages(int stages) {
    return with(ModeField.MINIMUM_STAGES, stages);
  }

  /** Returns this mode with a greatest number of stages for which one spell in it lasts. */
  public Mode withMaximumStages(int stages) {
    return with(ModeField.MAXIMUM_STAGES, stages);
  }

  /** Returns this mode with a limit on how often it is entered, such as on an engine's starts. */
  public Mode withMaximumEntries(int entries) {
    return with(ModeField.MAXIMUM_ENTRIES, entries);
  }

  /** Returns this mode with limits on the stages spent in it over the whole horizon. */
  public Mode withTotalStages(int least, int most) {
    return with(ModeField.TOTAL_STAGES_LOWER, least).with(ModeField.TOTAL_STAGES_UPPER, most);
  }

  /**
   * Returns this mode with one field replaced. Any coefficient of a map gives it a map of its own,
   * whose others are 0 until they are given.
   */
  public Mode with(ModeField field, double... values) {
    Map<ModeField, double[]> changed = new EnumMap<>(given);
    changed.put(field, values.clone());
    return new Mode(name, changed);
  }

  /** Returns the name, which is only for people. */
  public String name() {
    return name;
  }

  /** Returns whether it replaces the input's map. */
  public boolean hasMap() {
    return given.containsKey(ModeField.MAP_QUADRATIC)
        || given.containsKey(ModeField.MAP_LINEAR)
        || given.containsKey(ModeField.MAP_CONSTANT);
  }

  /** Returns a copy of a field: one number if it was given once, otherwise one per stage. */
  public double[] values(ModeField field) {
    double[] values = given.get(field);
    return values != null ? values.clone() : new double[] {field.absent()};
  }

  /** Throws unless it suits a horizon; {@code longer} lets an array go on beyond that. */
  void check(String path, int stages, boolean longer) {
    given.forEach(
        (field, values) -> {
          if (values.length != 1 && field.isCount()) {
            throw new InvalidProblemException(
                path + field.path(), "it must be one number for the whole horizon");
          }
          if (values.length != 1 && (longer ? values.length < stages : values.length != stages)) {
            throw new InvalidProblemException(
                path + field.path(),
                "given for " + values.length + " stages, but the horizon is " + stages);
          }
          for (int k = 0; k < values.length; k++) {
            if (!allows(field, values[k])) {
              throw new InvalidProblemException(
                  path + field.path(),
                  k,
                  "it is " + values[k] + "; it must be " + requirement(field));
            }
          }
        });
    requireOrdered(path, ModeField.MINIMUM_STAGES, ModeField.MAXIMUM_STAGES);
    requireOrdered(path, ModeField.TOTAL_STAGES_LOWER, ModeField.TOTAL_STAGES_UPPER);
    double[] lower = Objects.requireNonNull(given.get(ModeField.LOWER));
    double[] upper = Objects.requireNonNull(given.get(ModeField.UPPER));
    if (stages > 1 && isNeverGiven(lower) != isNeverGiven(upper)) {
      throw new InvalidProblemException(
          path + (isNeverGiven(lower) ? "lower" : "upper"),
          "a missing end says that the mode is not offered; for no bound, give -1e20 or 1e20");
    }
    for (int k = 0; k < Math.min(stages, Math.max(lower.length, upper.length)); k++) {
      double least = lower[Math.min(k, lower.length - 1)];
      double most = upper[Math.min(k, upper.length - 1)];
      if (least > most) {
        throw new InvalidProblemException(
            path + "lower", k, "it is " + least + ", above its upper bound " + most);
      }
    }
  }

  private void requireOrdered(String path, ModeField least, ModeField most) {
    double limit = values(most)[0];
    for (double value : values(least)) {
      if (value > limit) {
        throw new InvalidProblemException(
            path + least.path(),
            "it is " + (long) value + ", above the " + (long) limit + " of " + most.path());
      }
    }
  }

  private static boolean isWhole(double value, int least) {
    return value >= least && value <= Integer.MAX_VALUE && value == Math.rint(value);
  }

  private static boolean isNeverGiven(double[] end) {
    return end.length == 1 && Double.isNaN(end[0]);
  }

  private static boolean allows(ModeField field, double value) {
    return switch (field) {
      case LOWER -> value != Double.POSITIVE_INFINITY;
      case UPPER -> value != Double.NEGATIVE_INFINITY;
      case COST_QUADRATIC -> value >= 0 && Double.isFinite(value);
      case MINIMUM_STAGES, MAXIMUM_STAGES -> isWhole(value, 1) || value == field.absent();
      case MAXIMUM_ENTRIES, TOTAL_STAGES_LOWER, TOTAL_STAGES_UPPER ->
          isWhole(value, 0) || value == field.absent();
      default -> Double.isFinite(value);
    };
  }

  private static String requirement(ModeField field) {
    return switch (field) {
      case COST_QUADRATIC -> "finite and not negative, or the cost is concave";
      case MINIMUM_STAGES, MAXIMUM_STAGES -> "a whole number from 1";
      case MAXIMUM_ENTRIES, TOTAL_STAGES_LOWER, TOTAL_STAGES_UPPER -> "a whole number from 0";
      default -> "a finite number";
    };
  }
}

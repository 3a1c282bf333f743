package org.admm.api;

/** The numbers of a {@link Mode}, each given once for all stages or once per stage. */
public enum ModeField {
  /** The least input; NaN where the mode is not offered. */
  LOWER("lower"),
  /** The greatest input; NaN where the mode is not offered. */
  UPPER("upper"),
  /** The coefficient of u² that the mode adds to the cost, not negative. */
  COST_QUADRATIC("cost.quadratic"),
  /** The coefficient of u that it adds to the cost. */
  COST_LINEAR("cost.linear"),
  /** The constant that it adds to the cost. */
  COST_CONSTANT("cost.constant"),
  /** The coefficient of u² in its map. */
  MAP_QUADRATIC("map.quadratic"),
  /** The coefficient of u in its map. */
  MAP_LINEAR("map.linear"),
  /** The constant in its map. */
  MAP_CONSTANT("map.constant"),
  /** How many stages it lasts if it is entered at that stage, unless the horizon ends first. */
  MINIMUM_STAGES("minimumStages"),
  /** The longest that one spell in it may last. This and the next three are one number each. */
  MAXIMUM_STAGES("maximumStages"),
  /** The most times that it may be entered. Staying in the initial mode is no entry. */
  MAXIMUM_ENTRIES("maximumEntries"),
  /** The fewest stages that are spent in it over the whole horizon. */
  TOTAL_STAGES_LOWER("totalStages.lower"),
  /** The most stages that are spent in it over the whole horizon. */
  TOTAL_STAGES_UPPER("totalStages.upper");

  private final String path;

  ModeField(String path) {
    this.path = path;
  }

  /** Returns the value of a mode that does not give this field. */
  public double absent() {
    return switch (this) {
      case MINIMUM_STAGES -> 1;
      case MAXIMUM_STAGES, MAXIMUM_ENTRIES, TOTAL_STAGES_UPPER -> Double.POSITIVE_INFINITY;
      default -> 0;
    };
  }

  boolean isCount() {
    return compareTo(MAXIMUM_STAGES) >= 0;
  }

  /** Returns the name used in messages and problem files. */
  public String path() {
    return path;
  }
}

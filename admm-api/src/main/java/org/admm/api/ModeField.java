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
  MINIMUM_STAGES("minimumStages");

  private final String path;

  ModeField(String path) {
    this.path = path;
  }

  /** Returns the name used in messages and problem files. */
  public String path() {
    return path;
  }
}

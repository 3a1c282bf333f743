package org.admm.phev.vehicle;

/** What a {@link Vehicle} with efficiency curves is driven on. */
public enum VehicleModel {
  /** Its own tables. The planner fits quadratics to them in rounds, as it does to maps. */
  TABLES,
  /**
   * One quadratic for the fuel and one for the battery, as in East and Cannon's paper. They can be
   * far from the tables at low power.
   */
  FITS
}

package org.admm.phev.vehicle;

/** The fuel that litres are counted in: 33.7 kWh per US gallon. */
public final class Petrol {
  /** The litres in a US gallon. */
  public static final double LITRES_PER_GALLON = 3.785411784;

  /** The energy in a litre. */
  public static final double KJ_PER_LITRE = 33.7 * 3600 / LITRES_PER_GALLON;

  /** The same as a fuel, at a usual density. */
  static final MappedVehicle.Fuel FUEL = new MappedVehicle.Fuel(KJ_PER_LITRE / 745, 745);

  private Petrol() {}
}

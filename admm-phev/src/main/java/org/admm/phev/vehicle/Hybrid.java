package org.admm.phev.vehicle;

/** What every vehicle has, whether its machines are given by curves or by maps. */
public sealed interface Hybrid permits Vehicle, MappedVehicle {
  /**
   * The sizes of a vehicle's parts.
   *
   * @param engineKw the most power of the engine, or of the fuel cell
   * @param startFuelKj the fuel that one start of it costs
   * @param motorKw the most power of the traction motor
   * @param batteryKw the most power in or out of the battery
   * @param batteryKwh the energy held at a state of charge of 1
   * @param minSoc the lowest state of charge allowed
   * @param maxSoc the highest
   * @param chargerEfficiency from a plug to the battery
   * @param gears how many there are
   */
  record Ratings(
      double engineKw,
      double startFuelKj,
      double motorKw,
      double batteryKw,
      double batteryKwh,
      double minSoc,
      double maxSoc,
      double chargerEfficiency,
      int gears) {}

  /** Returns the name, for people to read. */
  String name();

  /** Returns the sizes of its parts. */
  Ratings ratings();

  /** Returns its mass, and the forces that slow it. */
  RoadLoad roadLoad();

  /** Returns its fuel. */
  MappedVehicle.Fuel fuel();

  /** Returns how much of the braking power the motor may recover. */
  Regeneration regeneration();

  /** Returns the power that is drawn on board whenever it is not parked. */
  double auxiliaryKw();

  /** Returns the efficiency between the shaft and the wheels, either way. */
  double transmissionEfficiency();

  /**
   * Returns the mean power at the wheels, in kW, over one second between two speeds in m/s, on a
   * grade given as rise over run. It is negative when braking.
   */
  default double wheelKw(double fromSpeed, double toSpeed, double grade) {
    return roadLoad().wheelKw(fromSpeed, toSpeed, grade);
  }

  /** Returns the power at the shaft, in kW, that gives this power at the wheels. */
  default double shaftKw(double wheelKw) {
    return wheelKw > 0 ? wheelKw / transmissionEfficiency() : wheelKw * transmissionEfficiency();
  }
}

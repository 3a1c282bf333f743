package org.admm.phev.trip;

import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.vehicle.Hybrid;
import org.admm.phev.vehicle.MappedVehicle;
import org.admm.phev.vehicle.Petrol;
import org.admm.phev.vehicle.Vehicle;

/**
 * A vehicle's economy as an EPA label would state it: 0.7 times that on 55% city and 45% highway
 * driving.
 *
 * @param mpg miles per US gallon on fuel alone, with the charge sustained
 * @param kwhPerMile energy from the wall on the battery alone
 */
public record LabelEconomy(double mpg, double kwhPerMile) {
  private static final double CITY_SHARE = 0.55;
  private static final double ADJUSTMENT = 0.7;
  private static final double METRES_PER_MILE = 1609.344;

  /**
   * Drives the two test cycles, for the EPA the UDDS and the HWFET. If the vehicle cannot drive one
   * on its battery alone, its electric economy is NaN.
   *
   * @throws InfeasibleTripException if it cannot drive one at all
   */
  public static LabelEconomy of(Vehicle vehicle, DriveCycle city, DriveCycle highway) {
    return of((Hybrid) vehicle, city, highway);
  }

  /** Does the same for a vehicle with maps. Its charger is taken to be 86% efficient. */
  public static LabelEconomy of(MappedVehicle vehicle, DriveCycle city, DriveCycle highway) {
    return of((Hybrid) vehicle, city, highway);
  }

  /** Does the same for a vehicle of either kind. A kilogram of hydrogen counts as a gallon. */
  public static LabelEconomy of(Hybrid vehicle, DriveCycle city, DriveCycle highway) {
    double gallons =
        CITY_SHARE * gallonsPerMile(vehicle, city)
            + (1 - CITY_SHARE) * gallonsPerMile(vehicle, highway);
    double kwh =
        CITY_SHARE * kwhPerMile(vehicle, city) + (1 - CITY_SHARE) * kwhPerMile(vehicle, highway);
    return new LabelEconomy(ADJUSTMENT / gallons, kwh / ADJUSTMENT);
  }

  private static double gallonsPerMile(Hybrid vehicle, DriveCycle cycle) {
    double middle = (vehicle.ratings().minSoc() + vehicle.ratings().maxSoc()) / 2;
    Trip trip = Trip.builder(vehicle, cycle).initialSoc(middle).finalSoc(middle).build();
    double litres = new TripPlanner().plan(trip).drive().fuelLitresAt(middle);
    double perLitre =
        vehicle.fuel().isHydrogen()
            ? vehicle.fuel().gramsPerLitre() / 1000
            : 1 / Petrol.LITRES_PER_GALLON;
    return litres * perLitre / miles(cycle);
  }

  private static double kwhPerMile(Hybrid vehicle, DriveCycle cycle) {
    Drive drive = Baselines.cdcs(Trip.builder(vehicle, cycle).build());
    double wall = drive.batteryKwh() / vehicle.ratings().chargerEfficiency();
    return drive.engineStarts() == 0 ? wall / miles(cycle) : Double.NaN;
  }

  private static double miles(DriveCycle cycle) {
    return cycle.distanceMetres() / METRES_PER_MILE;
  }
}

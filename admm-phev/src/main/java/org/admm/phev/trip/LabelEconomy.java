package org.admm.phev.trip;

import java.util.function.Function;
import org.admm.phev.cycle.DriveCycle;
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
    return of(cycle -> Trip.builder(vehicle, cycle), vehicle.battery(), city, highway);
  }

  /** Does the same for a vehicle with maps. Its charger is taken to be 86% efficient. */
  public static LabelEconomy of(MappedVehicle vehicle, DriveCycle city, DriveCycle highway) {
    return of(
        cycle -> Trip.builder(vehicle, cycle), vehicle.withoutMaps().battery(), city, highway);
  }

  private static LabelEconomy of(
      Function<DriveCycle, Trip.Builder> trips,
      Vehicle.Battery battery,
      DriveCycle city,
      DriveCycle highway) {
    double gallons =
        CITY_SHARE * gallonsPerMile(trips.apply(city), battery)
            + (1 - CITY_SHARE) * gallonsPerMile(trips.apply(highway), battery);
    double kwh =
        CITY_SHARE * kwhPerMile(trips.apply(city), battery)
            + (1 - CITY_SHARE) * kwhPerMile(trips.apply(highway), battery);
    return new LabelEconomy(ADJUSTMENT / gallons, kwh / ADJUSTMENT);
  }

  private static double gallonsPerMile(Trip.Builder terms, Vehicle.Battery battery) {
    double middle = (battery.minSoc() + battery.maxSoc()) / 2;
    Trip trip = terms.initialSoc(middle).finalSoc(middle).build();
    double litres = new TripPlanner().plan(trip).drive().fuelLitresAt(middle);
    return litres / Petrol.LITRES_PER_GALLON / miles(trip.cycle());
  }

  private static double kwhPerMile(Trip.Builder terms, Vehicle.Battery battery) {
    Drive drive = Baselines.cdcs(terms.build());
    double wall = drive.batteryKwh() / battery.chargerEfficiency();
    return drive.engineStarts() == 0 ? wall / miles(drive.trip().cycle()) : Double.NaN;
  }

  private static double miles(DriveCycle cycle) {
    return cycle.distanceMetres() / METRES_PER_MILE;
  }
}

package org.admm.examples.trip;

import org.admm.examples.cli.BadInputException;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.cycle.Prices;
import org.admm.phev.vehicle.MappedVehicle;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The flags that say what a plan minimises. They take the place of a cycle's own prices. A picocli
 * mixin.
 */
final class PriceOptions {
  @Option(
      names = "--fuel-price",
      paramLabel = "P",
      description = "Minimise money, at this price for a litre, or for a kilogram of hydrogen.")
  @Nullable Double fuelPrice;

  @Option(
      names = "--electricity-price",
      paramLabel = "P",
      description = "The price of a kWh from a plug.")
  @Nullable Double electricityPrice;

  @Option(
      names = "--electricity-co2",
      paramLabel = "KG",
      description = "Minimise CO2, at this much for a kWh from a plug.")
  @Nullable Double electricityCo2;

  @Option(
      names = "--fuel-co2",
      paramLabel = "KG",
      description =
          "The CO2 of a litre, or of a kilogram of hydrogen. Default: that of burning it.")
  @Nullable Double fuelCo2;

  @Option(
      names = "--wear-price",
      paramLabel = "P",
      description = "The cost of a kWh through the battery, either way.")
  @Nullable Double wear;

  @Option(
      names = "--wear-squared-price",
      paramLabel = "P",
      description =
          "The cost of an hour at 1 kW through it, which grows with the square of the power.")
  @Nullable Double wearSquared;

  DriveCycle applyTo(DriveCycle cycle, MappedVehicle.Fuel fuel) {
    Prices own = cycle.prices();
    boolean money = fuelPrice != null || electricityPrice != null;
    boolean co2 = fuelCo2 != null || electricityCo2 != null;
    if (money && co2) {
      throw new BadInputException(
          "a plan minimises money or CO2; give the prices or the factors, not both");
    }
    Prices.Unit unit = money ? Prices.Unit.MONEY : co2 ? Prices.Unit.CO2 : own.unit();
    // What the cycle states in another unit does not carry over.
    boolean keeps = unit == own.unit();
    double burnt = fuel.co2PerGram() * fuel.kjPerUnit() / fuel.kjPerGram() / 1000;
    double ofFuel = or(money ? fuelPrice : fuelCo2, keeps ? own.fuel() : co2 ? burnt : 0);
    if (ofFuel == 0) {
      throw new BadInputException(
          (money ? "--fuel-price" : "--fuel-co2")
              + " must be given, and above 0, to weigh electricity against");
    }
    try {
      return cycle.withPrices(
          new Prices(
              unit,
              ofFuel,
              or(money ? electricityPrice : electricityCo2, keeps ? own.electricity() : 0),
              or(wear, keeps ? own.wear() : 0),
              or(wearSquared, keeps ? own.wearSquared() : 0)));
    } catch (IllegalArgumentException refusal) {
      throw new BadInputException(String.valueOf(refusal.getMessage()), refusal);
    }
  }

  private static double or(@Nullable Double given, double otherwise) {
    return given == null ? otherwise : given;
  }
}

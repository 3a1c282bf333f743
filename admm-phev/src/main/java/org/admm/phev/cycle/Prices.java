package org.admm.phev.cycle;

/**
 * What a plan minimises: the sum of fuel, electricity and battery wear at these prices.
 *
 * <p>Electricity is paid for at the plug. The charge that the battery has lost by the end of the
 * trip is paid for too, as if a plug then restored it, and charge that it has gained is credited.
 *
 * @param unit what the prices are in
 * @param fuel for a litre, or for a kilogram of hydrogen
 * @param electricity for a kWh from a plug
 * @param wear for a kWh through the battery's terminals, either way
 * @param wearSquared for an hour at 1 kW through them. It grows with the square of the power.
 */
public record Prices(Unit unit, double fuel, double electricity, double wear, double wearSquared) {
  /** What a cost is counted in. */
  public enum Unit {
    /** Litres of fuel, or kilograms of hydrogen. */
    FUEL,
    /** Any currency. */
    MONEY,
    /** Kilograms of CO₂. */
    CO2
  }

  /** Only fuel counts, which is the default. */
  public static final Prices FUEL_ALONE = new Prices(Unit.FUEL, 1, 0, 0, 0);

  private static final double LEAST_FOR_FUEL = 1e-6;
  private static final double MOST = 1e9;

  /** Requires that fuel costs something, and that no price is negative. */
  public Prices {
    require("the price of fuel", fuel);
    require("the price of electricity", electricity);
    require("the price of wear", wear);
    require("the price of squared wear", wearSquared);
    if (fuel < LEAST_FOR_FUEL) {
      throw new IllegalArgumentException("the price of fuel is " + fuel + "; it must be above 0");
    }
  }

  /** Returns the prices of a litre, or a kilogram of hydrogen, and of a kWh, in any currency. */
  public static Prices money(double fuel, double electricity) {
    return new Prices(Unit.MONEY, fuel, electricity, 0, 0);
  }

  /** Returns the same in kilograms of CO₂. */
  public static Prices co2(double fuel, double electricity) {
    return new Prices(Unit.CO2, fuel, electricity, 0, 0);
  }

  /** Returns these prices with a cost for the battery's throughput, and for its square. */
  public Prices withWear(double perKwh, double perSquaredKwHour) {
    return new Prices(unit, fuel, electricity, perKwh, perSquaredKwHour);
  }

  /** Returns whether nothing but fuel has a price. */
  public boolean isFuelAlone() {
    return unit == Unit.FUEL && electricity == 0 && wear == 0 && wearSquared == 0;
  }

  static void require(String what, double price) {
    if (!(price >= 0 && price <= MOST)) {
      throw new IllegalArgumentException(what + " is " + price + "; it must be from 0 to 1e9");
    }
  }
}

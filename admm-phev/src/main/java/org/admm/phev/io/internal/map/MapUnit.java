package org.admm.phev.io.internal.map;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The units of maps. A spelling is in lower case, without "per", spaces or signs. */
public enum MapUnit {
  RPM(Quantity.SPEED, "rpm", Math.PI / 30, "rpm 1min min1 rmin umin revmin revsmin trmin"),
  THOUSAND_RPM(Quantity.SPEED, "krpm", 1000 * Math.PI / 30, "krpm"),
  RAD_PER_S(Quantity.SPEED, "rad/s", 1, "rads radsec radps radsecond radianssecond"),
  NM(Quantity.TORQUE, "Nm", 1, "nm newtonmetres newtonmeters newtonmetre newtonmeter"),
  KNM(Quantity.TORQUE, "kNm", 1000, "knm"),
  LBF_FT(Quantity.TORQUE, "lbf ft", 1.3558179483314, "lbfft lbft ftlbf ftlb ftlbs lbsft"),
  G_PER_S(Quantity.FUEL, "g/s", 1, "gs gsec gps gramssecond gramssec gramss"),
  MG_PER_S(Quantity.FUEL, "mg/s", 1e-3, "mgs"),
  G_PER_MIN(Quantity.FUEL, "g/min", 1 / 60.0, "gmin"),
  G_PER_H(Quantity.FUEL, "g/h", 1 / 3600.0, "gh ghr ghour gramshour"),
  KG_PER_S(Quantity.FUEL, "kg/s", 1000, "kgs kgsec kgps"),
  KG_PER_H(Quantity.FUEL, "kg/h", 1 / 3.6, "kgh kghr kgph kghour"),
  LB_PER_H(Quantity.FUEL, "lb/h", 453.59237 / 3600, "lbh lbhr lbsh lbshr"),
  L_PER_H(Quantity.FUEL, "L/h", 1 / 3600.0, "lh lhr lph"),
  G_PER_KWH(Quantity.FUEL, "g/kWh", 1 / 3600.0, "gkwh gkwhr gpkwh"),
  KG_PER_KWH(Quantity.FUEL, "kg/kWh", 1 / 3.6, "kgkwh"),
  G_PER_PS_H(Quantity.FUEL, "g/(PS h)", 1 / 0.73549875 / 3600, "gpsh gpshr gcvh gchh"),
  G_PER_HP_H(Quantity.FUEL, "g/(hp h)", 1 / 0.74569987 / 3600, "ghph ghphr gbhph gbhphr"),
  LB_PER_HP_H(Quantity.FUEL, "lb/(hp h)", 453.59237 / 0.74569987 / 3600, "lbhph lbhphr"),
  PERCENT(Quantity.EFFICIENCY, "%", 0.01, "% percent pct prozent"),
  FRACTION(Quantity.EFFICIENCY, "fraction", 1, "fraction"),
  KW(Quantity.ELECTRIC_POWER, "kW", 1, "kw kilowatt kilowatts"),
  W(Quantity.ELECTRIC_POWER, "W", 1e-3, "w watt watts");

  private static final Map<String, MapUnit> BY_SPELLING = new HashMap<>();

  static {
    for (MapUnit unit : values()) {
      unit.spellings.forEach(spelling -> BY_SPELLING.putIfAbsent(spelling, unit));
    }
  }

  final Quantity quantity;
  private final String symbol;
  private final double factor;

  @SuppressWarnings("ImmutableEnumChecker") // Set.of makes it.
  private final Set<String> spellings;

  MapUnit(Quantity quantity, String symbol, double factor, String spellings) {
    this.quantity = quantity;
    this.symbol = symbol;
    this.factor = factor;
    this.spellings = Set.of(spellings.split(" ", -1));
  }

  /** Returns the unit that a text states, if it is of one of these quantities. */
  public static Optional<MapUnit> named(String text, List<Quantity> quantities) {
    return new Label(text).units(quantities).stream().findFirst();
  }

  /** Lists the units of some quantities, for a message. */
  public static String symbols(List<Quantity> quantities) {
    return Arrays.stream(values())
        .filter(unit -> quantities.contains(unit.quantity))
        .map(unit -> unit.symbol)
        .collect(Collectors.joining(", "));
  }

  public boolean measuresTheSameAs(MapUnit other) {
    return quantity == other.quantity;
  }

  static Optional<MapUnit> spelled(String spelling) {
    return Optional.ofNullable(BY_SPELLING.get(spelling));
  }

  /**
   * Converts to rad/s, N·m, kW or a fraction; fuel to grams or litres, per second or per kJ of
   * work.
   */
  double convert(double value) {
    return this == PERCENT ? value / 100 : factor * value;
  }

  /** Returns whether it relates fuel to work, and so says nothing where there is none. */
  boolean isSpecific() {
    return this == G_PER_KWH
        || this == KG_PER_KWH
        || this == G_PER_PS_H
        || this == G_PER_HP_H
        || this == LB_PER_HP_H
        || quantity == Quantity.EFFICIENCY;
  }

  @Override
  public String toString() {
    return symbol;
  }
}

package org.admm.examples.map;

import java.util.Set;

/** What a figure of a map measures, and the words by which headings name it. */
public enum Quantity {
  SPEED("speed", "speed|speeds|rpm|omega|drehzahl|régime|regime|vitesse|spd"),
  TORQUE("torque", "torque|torques|trq|tq|drehmoment|moment|couple"),
  FUEL("fuel", "fuel|bsfc|sfc|consumption|verbrauch|flow|consommation"),
  EFFICIENCY("efficiency", "efficiency|efficiencies|eff|eta|η|bte|wirkungsgrad|rendement");

  private final String noun;

  @SuppressWarnings("ImmutableEnumChecker") // Set.of makes it.
  private final Set<String> names;

  Quantity(String noun, String names) {
    this.noun = noun;
    this.names = Set.of(names.split("\\|", -1));
  }

  boolean isNamedBy(String word) {
    return names.contains(word);
  }

  @Override
  public String toString() {
    return noun;
  }
}

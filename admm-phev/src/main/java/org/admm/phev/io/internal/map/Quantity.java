package org.admm.phev.io.internal.map;

import java.util.regex.Pattern;

/** What a figure of a map measures, and the words by which headings name it. */
public enum Quantity {
  SPEED("speed", "speed|speeds|rpm|omega|drehzahl|régime|regime|vitesse|spd"),
  TORQUE("torque", "torque|torques|trq|tq|drehmoment|moment|couple"),
  FUEL("fuel", "fuel|bsfc|sfc|fc|mf|^be|b e|kraftstoff\\p{L}*|carburant"),
  EFFICIENCY(
      "efficiency", "(efficiency|efficiencies|eff|eta|η|bte|wirkungsgrad|rendement)(?! loss)"),
  ELECTRIC_POWER(
      "electric power",
      "(electric|electrical|elektrische|elec|el|dc|input|battery) (power|leistung)"
          + "|(p|pwr|power) ?(electric|electrical|elec|el|dc)");

  private final String noun;
  private final Pattern names;

  Quantity(String noun, String names) {
    this.noun = noun;
    this.names = anyWord(names);
  }

  /** Returns a pattern that finds only whole words. */
  static Pattern anyWord(String words) {
    return Pattern.compile("(?<!\\S)(" + words + ")(?!\\S)");
  }

  /** Takes words in lower case, parted by single spaces. */
  boolean isNamedIn(String words) {
    return names.matcher(words).find();
  }

  @Override
  public String toString() {
    return noun;
  }
}

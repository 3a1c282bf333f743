package org.admm.phev.io.internal.cell;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The units of a cycle's columns, under their usual spellings. */
public enum Unit {
  METRES_PER_SECOND(Kind.SPEED, "m/s", 1, "mps|(m|met(er|re)s?)PER(s|sec|second)|ms(?=\\^?-1)|м/с"),
  KILOMETRES_PER_HOUR(
      Kind.SPEED,
      "km/h",
      1 / 3.6,
      "kph|kmph|(km|kilomet(er|re)s?)PER?(h|hrs?|hour|hora|u|t|std)|км/ч|(公里|千米)/小?时"),
  MILES_PER_HOUR(Kind.SPEED, "mph", 0.44704, "mph|mi(les?)?PER(h|hr|hour)"),
  FEET_PER_SECOND(Kind.SPEED, "ft/s", 0.3048, "(ft|feet)PER(s|sec|second)"),
  KNOTS(Kind.SPEED, "knots", 1852 / 3600.0, "knots?|kts?"),
  SECONDS(Kind.TIME, "s", 1, "s|secs?|second[eis]?s?|sek|sekunden?|seg|segundos?|с|сек|秒"),
  MILLISECONDS(Kind.TIME, "ms", 1e-3, "ms|msecs?|milli ?s(ec|ecs|econds?|ekunden)?|мс|毫秒"),
  MICROSECONDS(Kind.TIME, "us", 1e-6, "[uμ]s(?!\\d)|usecs?|micro ?s(econds?)?"),
  NANOSECONDS(Kind.TIME, "ns", 1e-9, "ns|nano ?s(econds?)?"),
  MINUTES(Kind.TIME, "min", 60, "mins?|minut[eo][ns]?"),
  HOURS(Kind.TIME, "h", 3600, "h|hrs?|hours?|stunden"),
  DAYS(Kind.TIME, "days", 86_400, "days"),
  FRACTION(Kind.GRADE, "fraction", 1, "frac(tion)?|ratio|m/m|(?<=[\\[(])-(?=[\\])])"),
  PERCENT(Kind.GRADE, "percent", 0.01, "%|per ?cent(age)?|pct|perc?|prozent"),
  PER_MILLE(Kind.GRADE, "permille", 0.001, "‰|per ?mille?|promille"),
  DEGREES(Kind.GRADE, "degrees", Math.PI / 180, "°|deg(re|ree)?s?|grados|(?<=[\\[(]|in )grad"),
  RADIANS(Kind.GRADE, "radians", 1, "rad(ians?)?"),
  METRES(Kind.HEIGHT, "m", 1, "m|met(er|re)s?|м|米"),
  FEET(Kind.HEIGHT, "ft", 0.3048, "ft|feet"),
  KILOMETRES(Kind.DISTANCE, "km", 1000, "km|kilomet(er|re)s?|км"),
  MILES(Kind.DISTANCE, "mi", 1609.344, "mi|miles?");

  public enum Kind {
    SPEED,
    TIME,
    GRADE,
    HEIGHT,
    /** Lengths in which no height is given. */
    DISTANCE
  }

  private static final Pattern WORD_BREAK =
      Pattern.compile(
          "(?<=\\p{Ll})(?=\\p{Lu})|[_\\h\\v]+"
              + "|(?i)(?<=speed|velocity|time|spd|vel|cyc)(?=(mph|km/?h|km?ph|mps|m?s|secs?|seconds)\\b)");

  private static final Pattern ACCENTS = Pattern.compile("\\p{M}");

  /** Most texts are no unit, and one pattern says so with far less garbage than all in turn. */
  private static final Pattern ANY =
      Pattern.compile(
          Arrays.stream(values())
              .map(unit -> "(?:" + unit.spellings.pattern() + ")")
              .collect(Collectors.joining("|")));

  private final Kind kind;
  private final String symbol;
  private final double factor;
  private final Pattern spellings;

  Unit(Kind kind, String symbol, double factor, String spellings) {
    this.kind = kind;
    this.symbol = symbol;
    this.factor = factor;
    String unit = spellings.replace("PER", "( ?/ ?| per | pro | ?p ?|[ .·⋅*-])");
    String wordStart = "((?<![a-zа-я])|(?=[%‰°]))";
    String notAnAcceleration = kind == Kind.SPEED ? "(?!\\^?-?2| ?(/|per ) ?s)" : "";
    this.spellings =
        Pattern.compile(wordStart + "(" + unit + ")(\\^?-1)?(?![a-zа-я])" + notAnAcceleration);
  }

  /** Returns text in lower case and without accents, with its words apart. */
  public static String words(String text) {
    String spaced = WORD_BREAK.matcher(text.replace('º', '°')).replaceAll(" ");
    String bare =
        ACCENTS.matcher(Normalizer.normalize(spaced, Normalizer.Form.NFKD)).replaceAll("");
    return Normalizer.normalize(bare, Normalizer.Form.NFC)
        .toLowerCase(Locale.ROOT)
        .replace('−', '-')
        .strip();
  }

  /** Returns the unit of this kind that ends last in {@link #words}, if there is one. */
  public static @Nullable Unit lastIn(String words, Kind kind) {
    Unit last = null;
    int lastEnd = 0;
    for (Unit unit : values()) {
      Matcher found = unit.spellings.matcher(words);
      while (unit.kind == kind && found.find()) {
        if (found.end() > lastEnd) {
          last = unit;
          lastEnd = found.end();
        }
      }
    }
    return last;
  }

  /** Returns the unit that a text spells, perhaps in brackets, if it spells nothing else. */
  public static @Nullable Unit spelled(String text) {
    String words = words(text);
    if (words.length() > 2 && "[(<".indexOf(words.charAt(0)) >= 0) {
      words = words.substring(1, words.length() - 1).strip();
    }
    if (!ANY.matcher(words).matches()) {
      return null;
    }
    for (Unit unit : values()) {
      if (unit.spellings.matcher(words).matches()) {
        return unit;
      }
    }
    return null;
  }

  public static boolean isOne(String text) {
    return spelled(text) != null;
  }

  /** Lists the units of some kinds for a message. */
  public static String symbols(Kind... kinds) {
    return Arrays.stream(values())
        .filter(unit -> Arrays.asList(kinds).contains(unit.kind))
        .map(Unit::toString)
        .collect(Collectors.joining(", "));
  }

  public Kind kind() {
    return kind;
  }

  /** Converts to m/s, seconds, rise over run or metres. */
  public double toSi(double value) {
    if (this != DEGREES && this != RADIANS) {
      return value * factor;
    }
    double angle = value * factor;
    return Math.abs(angle) < Math.PI / 2 ? Math.tan(angle) : angle * Double.POSITIVE_INFINITY;
  }

  @Override
  public String toString() {
    return symbol;
  }
}

package org.admm.phev.io.internal.cell;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the dates and clock times of one column, as seconds. */
public final class Timestamps {
  public static final int DAY = 86_400;
  private static final int LONGEST = 80;

  private static final Pattern CLOCK =
      Pattern.compile(
          "(?<![\\d:])(?<first>\\d{1,4}):(?<second>[0-5]?\\d)(:(?<third>[0-5]?\\d|60))?"
              + "([.,:](?<fraction>\\d+))?(?![\\d:])\\h*((?<half>[ap])\\.? ?m(?![a-z])\\.?)?\\h*(z|utc|gmt)?"
              + "((?<sign>[+-])(?<zoneHours>\\d\\d?):?(?<zoneMinutes>\\d\\d)?)?",
          Pattern.CASE_INSENSITIVE);

  private static final Pattern DATE =
      Pattern.compile(
          "\\d{4}([-/.])\\d\\d?\\1\\d\\d?|\\d\\d?([-/.])(\\d\\d?|\\p{L}{3,9}\\.?)\\2(\\d\\d){1,2}");

  private static final Pattern COMPACT =
      Pattern.compile(
          "^((?:19|20)\\d\\d)-?([01]\\d)-?([0-3]\\d)[T_ ]?([0-2]\\d)[-.]?([0-5]\\d)[-.]?([0-5]\\d)"
              + "(?=$|[.,Z+-])");

  /** CEST, Europe/Paris or Central European Summer Time. */
  private static final Pattern ZONE_NAME =
      Pattern.compile(
          "\\b(\\p{Lu}\\p{L}+(/[\\p{L}_-]+)+|(?![AP]M\\b)[A-Z]{1,4}[TZKC]"
              + "|(\\p{Lu}[\\p{L}.]+ ){1,4}(Time|\\p{L}+zeit))\\b");

  private static final Pattern ELAPSED_DAYS = Pattern.compile("(\\d{1,4}) ?(d|days?),?");
  private static final Pattern NUMBER_OR_WORD = Pattern.compile("\\d{1,8}|\\p{L}{3,}");

  private static final List<String> LANGUAGES =
      List.of("en", "de", "fr", "es", "it", "pt", "nl", "sv", "pl", "cs", "tr", "ru");

  /** How a date such as 01/02/03 is read, the commonest way first. */
  public enum Order {
    DAY_FIRST,
    MONTH_FIRST,
    YEAR_FIRST
  }

  private final Order order;
  private final boolean hoursFirst;
  private String lastDate = "";
  private double lastDay;

  /**
   * Starts on a column.
   *
   * @param hoursFirst whether 12:30, without a date, is hours and minutes
   */
  public Timestamps(Order order, boolean hoursFirst) {
    this.order = order;
    this.hoursFirst = hoursFirst;
  }

  public static boolean hasClock(String cell) {
    String text = cell.length() <= LONGEST ? withColons(cell) : "";
    Matcher clock = CLOCK.matcher(text);
    // What follows a clock at once belongs to another cell, and shows a wrong delimiter.
    return clock.find()
        && (clock.end() == text.length() || ".,;|".indexOf(text.charAt(clock.end())) < 0);
  }

  public static boolean isDate(String cell) {
    return DATE.matcher(cell).matches();
  }

  /** Returns whether a time says how far it is from UTC. */
  public static boolean hasOffset(String cell) {
    Matcher clock = CLOCK.matcher(withColons(cell));
    return clock.find() && (clock.group("sign") != null || clock.group().matches("(?i).*(z|utc)"));
  }

  /** Returns the name of a zone that follows the clock, or an empty one. */
  public static String zoneName(String cell) {
    Matcher name = ZONE_NAME.matcher(cell.substring(cell.lastIndexOf(':') + 1));
    return name.find() ? name.group() : "";
  }

  /** Returns the seconds of a clock time that is written as the number hhmmss. */
  public static double unpacked(double time) {
    return time - 40 * Math.floor(time / 100) - 2400 * Math.floor(time / 10_000);
  }

  /** Returns the seconds since 1970, or since midnight without a date, or NaN for other text. */
  public double seconds(String cell) {
    String text = withColons(cell);
    Matcher clock = CLOCK.matcher(text);
    if (!clock.find()) {
      // Spreadsheets and R leave the clock out at midnight.
      return isDate(text) ? day(text) * DAY : Double.NaN;
    }
    String date = (text.substring(0, clock.start()) + " " + text.substring(clock.end())).strip();
    String fraction = clock.group("fraction");
    double seconds = fraction == null ? 0 : Double.parseDouble("0." + fraction);
    int first = number(clock, "first");
    String half = clock.group("half");
    if (clock.group("third") == null && date.isEmpty() && half == null && !hoursFirst) {
      return 60 * first + number(clock, "second") + seconds;
    }
    int hours = half == null ? first : first % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
    int zone = 60 * number(clock, "zoneHours") + number(clock, "zoneMinutes");
    int minutes =
        60 * hours + number(clock, "second") + ("-".equals(clock.group("sign")) ? zone : -zone);
    return day(date) * DAY + 60 * minutes + number(clock, "third") + seconds;
  }

  private static String withColons(String cell) {
    return cell.length() < 14 || cell.indexOf(':') >= 0
        ? cell
        : COMPACT.matcher(cell).replaceFirst("$1-$2-$3 $4:$5:$6");
  }

  private static int number(Matcher clock, String group) {
    String digits = clock.group(group);
    return digits == null ? 0 : Integer.parseInt(digits);
  }

  private double day(String date) {
    if (!date.equals(lastDate)) {
      lastDate = date;
      lastDay = date.isEmpty() || ZONE_NAME.matcher(date).matches() ? 0 : parseDay(date);
    }
    return lastDay;
  }

  private double parseDay(String date) {
    Matcher elapsed = ELAPSED_DAYS.matcher(date);
    if (elapsed.matches()) {
      return Integer.parseInt(elapsed.group(1));
    }
    List<Integer> numbers = new ArrayList<>();
    List<String> words = new ArrayList<>();
    for (Matcher part = NUMBER_OR_WORD.matcher(date); part.find(); ) {
      if (Character.isLetter(part.group().charAt(0))) {
        words.add(Unit.words(part.group()));
      } else {
        numbers.add(Integer.valueOf(part.group()));
      }
    }
    if (numbers.size() == 1) {
      int compact = numbers.get(0);
      return compact < 19_000_000
          ? Double.NaN
          : epochDay(compact / 10_000, compact / 100 % 100, compact % 100);
    }
    if (numbers.size() < 2 || numbers.size() > 3) {
      return Double.NaN;
    }
    int a = numbers.get(0);
    int b = numbers.get(1);
    boolean yearFirst = a > 31 || order == Order.YEAR_FIRST;
    if (numbers.size() == 2) {
      return yearFirst ? epochDay(a, month(words), b) : epochDay(b, month(words), a);
    }
    int c = numbers.get(2);
    if (yearFirst) {
      return epochDay(a, b, c);
    }
    return order == Order.DAY_FIRST ? epochDay(c, b, a) : epochDay(c, a, b);
  }

  private static double epochDay(int year, int month, int day) {
    try {
      return (double) LocalDate.of(year < 100 ? 2000 + year : year, month, day).toEpochDay();
    } catch (DateTimeException noSuchDay) {
      return Double.NaN;
    }
  }

  /** Returns the month that a word names or abbreviates, or 0. A weekday comes before it. */
  private static int month(List<String> words) {
    for (List<String> names : MonthNames.BY_LANGUAGE) {
      for (int i = words.size() - 1; i >= 0; i--) {
        for (int name = 0; name < names.size(); name++) {
          if (names.get(name).startsWith(words.get(i))) {
            return name / 2 + 1;
          }
        }
      }
    }
    return 0;
  }

  /** Loaded only for a file that has words in its dates. */
  private static final class MonthNames {
    /** The full and then the short name of each month. */
    static final List<List<String>> BY_LANGUAGE =
        LANGUAGES.stream().map(Locale::forLanguageTag).map(MonthNames::in).toList();

    private static List<String> in(Locale locale) {
      return Stream.of(Month.values())
          .flatMap(
              month ->
                  Stream.of(TextStyle.FULL, TextStyle.SHORT)
                      .map(style -> Unit.words(month.getDisplayName(style, locale))))
          .toList();
    }
  }
}

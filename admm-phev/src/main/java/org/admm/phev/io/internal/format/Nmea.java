package org.admm.phev.io.internal.format;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.admm.core.io.internal.Refusal;
import org.admm.phev.io.internal.cell.Heading;
import org.admm.phev.io.internal.cell.Notes;
import org.admm.phev.io.internal.cell.Timestamps;
import org.admm.phev.io.internal.cell.Unit;

/** Turns NMEA 0183 sentences, of any talker, into one row for each fix. */
public final class Nmea {
  private static final int LINES_JUDGED = 200;
  private static final int MOST_FIELDS = 12;

  /** Loggers may write a timestamp or a tag before or after a sentence. */
  private static final Pattern SENTENCE =
      Pattern.compile(
          "\\$(?<body>[A-Z]{2}(?<kind>[A-Z0-9]{2,4}),[^*$]*)(\\*(?<sum>\\p{XDigit}{2}))?");

  private static final Pattern CLOCK =
      Pattern.compile("([01]\\d|2[0-3])[0-5]\\d[0-6]\\d(\\.\\d+)?");

  private static final List<String> HEADINGS =
      List.of("time", "speed [knots]", "lat", "lon", "altitude [m]");
  private static final int SPEED = 1;
  private static final int LATITUDE = 2;
  private static final int LONGITUDE = 3;
  private static final int ALTITUDE = 4;

  private final Grid grid = new Grid("NMEA", "line", Grid.Parting.STRUCTURE);
  private final String[] fix = new String[HEADINGS.size()];
  private int line;
  private int lineOfFix;
  private double clock = Double.NaN;
  private boolean lost;

  /** Days since the first fix, and the date of that one once a sentence has told it. */
  private long day;

  private double firstDay = Double.NaN;

  private Nmea() {
    grid.add(0, HEADINGS);
    Arrays.fill(fix, "");
  }

  /** A table that keeps each sentence beside a column of speeds is read as a table. */
  public static boolean isLog(String text) {
    List<String> head = text.lines().filter(any -> !any.isBlank()).limit(LINES_JUDGED).toList();
    List<Matcher> sentences = head.stream().map(SENTENCE::matcher).filter(Matcher::find).toList();
    return sentences.size() >= Math.max(2, head.size() / 4)
        && (sentences.stream().anyMatch(sentence -> sentence.start() == 0)
            || Arrays.stream(head.get(0).split("[,;\t]", -1))
                .noneMatch(cell -> new Heading(cell).role() == Heading.Role.SPEED));
  }

  public static Grid fixes(String text, Notes notes) {
    var log = new Nmea();
    int damaged = 0;
    for (String line : (Iterable<String>) text.lines()::iterator) {
      log.line++;
      for (Matcher sentence = SENTENCE.matcher(line); sentence.find(); ) {
        if (!log.read(sentence)) {
          damaged++;
          notes.warn(
              "dropped a sentence that is damaged or fails its checksum", "line " + log.line);
        }
      }
    }
    log.endFix();
    if (log.grid.rows() < 3) {
      throw new Refusal(
          "has fewer than two valid fixes in RMC, GGA, GNS or GLL sentences"
              + (damaged > 0
                  ? "; " + damaged + " sentences are damaged or fail their checksum"
                  : ""));
    }
    return log.grid;
  }

  /** Returns whether the sentence is sound. */
  private boolean read(Matcher sentence) {
    String body = sentence.group("body");
    String sum = sentence.group("sum");
    if (sum != null && body.chars().reduce(0, (a, b) -> a ^ b) != Integer.parseInt(sum, 16)) {
      return false;
    }
    try {
      // A P starts the sentences of one maker, such as PGRMC.
      if (!body.startsWith("P")) {
        read(sentence.group("kind"), body.strip().split(",", MOST_FIELDS));
      }
      return true;
    } catch (NumberFormatException | IndexOutOfBoundsException | DateTimeException damage) {
      return false;
    }
  }

  private void read(String kind, String[] fields) {
    switch (kind) {
      case "RMC" -> {
        String date = fields[9];
        if (position(fields[1], fields[2].equals("A"), fields, 3)) {
          put(SPEED, fields[7], 1);
          if (!date.isEmpty()) {
            int packed = Integer.parseInt(date);
            date(LocalDate.of(2000 + packed % 100, packed / 100 % 100, packed / 10_000));
          }
        }
      }
      case "GGA", "GNS" -> {
        boolean inFeet = fields[10].equalsIgnoreCase("F");
        if (position(fields[1], !fields[6].matches("0?|N+"), fields, 2)) {
          put(ALTITUDE, fields[9], inFeet ? Unit.FEET.toSi(1) : 1);
        }
      }
      case "GLL" -> position(fields[5], fields[6].equals("A"), fields, 1);
      case "VTG" -> {
        // It has no time, and belongs to the fix before it.
        if (fields[8].equals("K") && !(fields.length > 9 && fields[9].equals("N"))) {
          put(SPEED, fields[5], 1);
          put(SPEED, fields[7], Unit.KILOMETRES_PER_HOUR.toSi(1) / Unit.KNOTS.toSi(1));
        }
      }
      default -> {}
    }
  }

  /** Moves on to the fix of this time, and returns whether the receiver vouches for it. */
  private boolean position(String time, boolean valid, String[] fields, int first) {
    if (!CLOCK.matcher(time).matches()) {
      endFix();
      lost = true;
      return false;
    }
    double packed = Double.parseDouble(time);
    double seconds = Timestamps.unpacked(packed);
    if (seconds != clock) {
      endFix();
      day += seconds < clock - Timestamps.DAY / 2.0 ? 1 : 0;
      clock = seconds;
      lineOfFix = line;
    }
    lost = !valid;
    if (valid && !fields[first].isEmpty()) {
      String latitude = degrees(fields[first], fields[first + 1].equals("S"));
      fix[LONGITUDE] = degrees(fields[first + 2], fields[first + 3].equals("W"));
      fix[LATITUDE] = latitude;
    }
    return valid;
  }

  private void date(LocalDate date) {
    firstDay = Double.isNaN(firstDay) ? (double) (date.toEpochDay() - day) : firstDay;
    day = date.toEpochDay() - (long) firstDay;
  }

  /** The first sentence to give a value stands. */
  private void put(int column, String number, double factor) {
    if (!lost && !Double.isNaN(clock) && !number.isEmpty() && fix[column].isEmpty()) {
      fix[column] = cell(factor * Double.parseDouble(number));
    }
  }

  private void endFix() {
    if (!fix[LATITUDE].isEmpty() || !fix[SPEED].isEmpty()) {
      fix[0] = Instant.ofEpochMilli(Math.round(1000 * (day * Timestamps.DAY + clock))).toString();
      grid.add(lineOfFix, Arrays.asList(fix));
    }
    Arrays.fill(fix, "");
  }

  /** Converts from degrees and minutes, written as dddmm.mmmm. */
  private static String degrees(String field, boolean negative) {
    double packed = Double.parseDouble(field);
    double degrees = Math.floor(packed / 100) + packed % 100 / 60;
    return cell(negative ? -degrees : degrees);
  }

  /** The exponent keeps 1.234 from being taken for a number in the thousands. */
  private static String cell(double number) {
    String text = Double.toString(number);
    return text.contains("E") ? text : text + "e0";
  }
}

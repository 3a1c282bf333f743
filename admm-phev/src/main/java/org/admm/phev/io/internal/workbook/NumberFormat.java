package org.admm.phev.io.internal.workbook;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.admm.phev.io.internal.cell.Numeral;
import org.admm.phev.io.internal.cell.Timestamps;
import org.admm.phev.io.internal.cell.Unit;

/**
 * What a cell's format says about its number, by §18.8.30 and §18.8.31 of ECMA-376 Part 1.
 *
 * @param unit what the sheet shows beside the number, if that is a unit
 * @param powerOfTen by which the number is scaled to be in that unit
 */
record NumberFormat(Shown shown, String unit, int powerOfTen) {
  enum Shown {
    NUMBER,
    DATE,
    TIME
  }

  static final NumberFormat GENERAL = new NumberFormat(Shown.NUMBER, "", 0);
  private static final long MILLIS_PER_DAY = 1000L * Timestamps.DAY;

  /** A time of fewer days than this is a duration or a time of day, and of more has a date. */
  private static final int FIRST_DATE = 366;

  private static final int LAST_DATE = 2_958_465;

  /** Literal text in its three forms; then padding, a colour or a condition; then one code. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "\"(?<quoted>[^\"]*)\"|\\\\(?<escaped>.)|\\[\\$(?<currency>[^]-]*)[^]]*]"
              + "|[_*].|\\[(?![hms]+])[^]]*]|(?<code>general|.)",
          Pattern.CASE_INSENSITIVE);

  private static final Pattern THOUSANDS = Pattern.compile("[0#?](,+)(?![0#?,])");

  /** Returns a format that files only number. Above 26, dates belong to East Asia and Thailand. */
  static NumberFormat builtIn(int id) {
    return of(
        switch (id) {
          case 9, 10, 67, 68 -> "0%";
          case 14, 15, 16, 17, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58, 71, 72, 73, 74, 81 ->
              "d";
          case 18,
              19,
              20,
              21,
              22,
              32,
              33,
              34,
              35,
              45,
              46,
              47,
              52,
              53,
              55,
              56,
              75,
              76,
              77,
              78,
              79,
              80 ->
              "h";
          default -> "0";
        });
  }

  /** Goes by the first section that shows the number. */
  static NumberFormat of(String format) {
    var codes = new StringBuilder();
    var literal = new StringBuilder();
    for (Matcher token = TOKEN.matcher(format + ";"); token.find(); ) {
      String code = token.group("code");
      if (code == null) {
        for (String form : new String[] {"quoted", "escaped", "currency"}) {
          literal.append(token.group(form) == null ? "" : token.group(form));
        }
      } else if (code.matches("[/°‰]")) {
        literal.append(code);
      } else if (!code.equals(";")) {
        codes.append(code.length() > 1 ? "0" : code.toLowerCase(Locale.ROOT));
      } else if (codes.toString().matches(".*[0#?ymdhs].*")) {
        return ofSection(codes.toString(), literal.toString().strip());
      } else {
        codes.setLength(0);
        literal.setLength(0);
      }
    }
    return GENERAL;
  }

  private static NumberFormat ofSection(String codes, String literal) {
    if (codes.contains("%")) {
      return new NumberFormat(Shown.NUMBER, "%", 2);
    }
    if (codes.matches(".*([hsdy]|\\[m).*")) {
      return new NumberFormat(codes.matches(".*[hs\\[].*") ? Shown.TIME : Shown.DATE, "", 0);
    }
    if (!Unit.isOne(literal) || !literal.matches("[\\p{L}%‰°].*")) {
      return GENERAL;
    }
    Matcher thousands = THOUSANDS.matcher(codes);
    return new NumberFormat(
        Shown.NUMBER, literal, thousands.find() ? -3 * thousands.group(1).length() : 0);
  }

  /** Writes a number with all its digits, or as the time that it is after the day numbered zero. */
  String text(BigDecimal number, LocalDate dayZero) {
    double days = number.doubleValue();
    if (shown == Shown.NUMBER || days < 0 || days > LAST_DATE) {
      BigDecimal scaled = number.scaleByPowerOfTen(powerOfTen);
      // The exponent keeps 1.234 from being taken for a number in the thousands.
      boolean mayBeGrouped = scaled.scale() == 3 && scaled.toString().indexOf('E') < 0;
      return scaled + (mayBeGrouped ? "e0" : "") + unit;
    }
    return time(Math.round(days * MILLIS_PER_DAY), dayZero);
  }

  /** A number that was typed as text is still in the unit that its format writes out. */
  String text(String typed) {
    Numeral numeral = powerOfTen == 0 && !unit.isEmpty() ? Numeral.of(typed) : null;
    return numeral != null && numeral.suffix().isEmpty() ? typed + unit : typed;
  }

  String time(long millis, LocalDate dayZero) {
    if (millis < FIRST_DATE * MILLIS_PER_DAY) {
      return clock(millis);
    }
    String date = dayZero.plusDays(millis / MILLIS_PER_DAY).toString();
    long sinceMidnight = millis % MILLIS_PER_DAY;
    return shown == Shown.DATE && sinceMidnight == 0 ? date : date + " " + clock(sinceMidnight);
  }

  private static String clock(long millis) {
    return String.format(
        Locale.ROOT,
        "%d:%02d:%06.3f",
        millis / 3_600_000,
        millis / 60_000 % 60,
        millis % 60_000 / 1e3);
  }
}

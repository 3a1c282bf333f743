package org.admm.phev.io.internal.cell;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What kind of thing a cell holds. */
public final class Cells {
  /** Stands for a workbook's formula that was saved without its result. */
  public static final String UNCALCULATED = "=...";

  public static final String HOW_TO_CALCULATE =
      "open the workbook in a spreadsheet program, recalculate it and save it";

  private static final Set<String> MISSING =
      Set.of(
          "", "-", "--", "---", "–", "—", ".", "?", "nan", "nat", "na", "n/a", "#n/a", "#nv",
          "<na>", "null", "none", "nodata", "no data", "no fix");

  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#[A-Z/0]+[!?]");

  private Cells() {}

  /** Returns whether a cell holds a number, perhaps with a unit that we know, or a time. */
  public static boolean isValue(String cell) {
    Numeral numeral = Numeral.of(cell);
    return (numeral != null && (numeral.suffix().isEmpty() || Unit.isOne(numeral.suffix())))
        || Timestamps.hasClock(cell)
        || Timestamps.isDate(cell)
        || cell.equals(UNCALCULATED);
  }

  /** Returns whether a cell is one of the ways in which programs write that they have no value. */
  public static boolean isMissing(String cell) {
    return MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  public static boolean startsComment(String cell) {
    return (cell.startsWith("#") || cell.startsWith("%") || cell.startsWith("//"))
        && !isMissing(cell)
        && !SPREADSHEET_ERROR.matcher(cell).matches();
  }

  /** Drops spaces of any width, invisible marks, and what makes a spreadsheet keep a cell text. */
  public static String trim(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isPadding(cell.charAt(start))) {
      start++;
    }
    while (end > start && isPadding(cell.charAt(end - 1))) {
      end--;
    }
    boolean textFormula = end - start > 2 && cell.startsWith("=\"", start) && cell.endsWith("\"");
    return textFormula ? cell.substring(start + 2, end - 1) : cell.substring(start, end);
  }

  private static boolean isPadding(char c) {
    return c <= ' '
        || c == '\''
        || (c > '~' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
  }
}

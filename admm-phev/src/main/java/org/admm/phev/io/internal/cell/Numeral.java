package org.admm.phev.io.internal.cell;

import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number as any locale writes it, and what follows it in its cell, such as a unit.
 *
 * @param digits the number with at most one mark, a point or a comma
 * @param mayBeGrouped whether that mark could as well part thousands, as in 1,234
 */
public record Numeral(String digits, boolean mayBeGrouped, String suffix) {
  private static final int LONGEST = 80;

  private static final Pattern GROUPED =
      Pattern.compile("([+-]?[1-9]\\d{0,2}([.,'’ ])\\d{3}(?:\\2\\d{3})*)((?!\\2)[.,]\\d+)?");

  private static final Pattern WITH_SUFFIX =
      Pattern.compile("([+-]?[.,]?\\d(?:[.,'’ ]?\\d)*\\.?(?:[eE][+-]?\\d+)?) *([\\p{L}%‰°].*)?");

  private static final Pattern UNGROUPED = Pattern.compile("[+-]?\\d*[.,]?\\d*(?:[eE][+-]?\\d+)?");

  /** Returns the number with which a cell starts, if it does. */
  public static @Nullable Numeral of(String cell) {
    if (cell.isEmpty() || cell.length() > LONGEST || Character.isLetter(cell.charAt(0))) {
      return null;
    }
    if (isPlain(cell)) {
      return ungrouped(cell, "");
    }
    String ascii = Normalizer.normalize(cell, Normalizer.Form.NFKC).replace('−', '-');
    Matcher parts = WITH_SUFFIX.matcher(ascii);
    if (!parts.matches()) {
      return null;
    }
    String number = parts.group(1);
    String suffix = parts.group(2) == null ? "" : parts.group(2);
    if (UNGROUPED.matcher(number).matches()) {
      return ungrouped(number, suffix);
    }
    Matcher groups = GROUPED.matcher(number);
    if (!groups.matches()) {
      return null;
    }
    String fraction = groups.group(3) == null ? "" : groups.group(3);
    return new Numeral(groups.group(1).replace(groups.group(2), "") + fraction, false, suffix);
  }

  /** Returns the {@link #value} with which a cell starts, or NaN. */
  public static double valueOf(String cell) {
    Numeral numeral = of(cell);
    return numeral == null ? Double.NaN : numeral.value();
  }

  /** Returns the number, taking its mark for a decimal one. */
  public double value() {
    return Double.parseDouble(digits.replace(',', '.'));
  }

  /** Returns the point or comma in the number, or a space if it has none. */
  public char mark() {
    return digits.indexOf(',') >= 0 ? ',' : digits.indexOf('.') >= 0 ? '.' : ' ';
  }

  private static Numeral ungrouped(String number, String suffix) {
    int mark = Math.max(number.indexOf('.'), number.indexOf(','));
    boolean threeDecimals = mark > 0 && mark == number.length() - 4;
    return new Numeral(number, threeDecimals && GROUPED.matcher(number).matches(), suffix);
  }

  /** Nearly every cell is digits and one mark, and a pattern is slow in a fresh JVM. */
  private static boolean isPlain(String cell) {
    int marks = 0;
    for (int i = cell.length() > 1 && cell.charAt(0) == '-' ? 1 : 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      boolean mark = (c == '.' || c == ',') && marks++ == 0 && i < cell.length() - 1;
      if (!mark && (c < '0' || c > '9')) {
        return false;
      }
    }
    return true;
  }
}

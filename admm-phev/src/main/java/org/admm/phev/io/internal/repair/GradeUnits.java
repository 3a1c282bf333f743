package org.admm.phev.io.internal.repair;

import java.util.Arrays;
import org.admm.core.io.internal.Refusal;
import org.admm.phev.io.internal.cell.Notes;
import org.admm.phev.io.internal.cell.Unit;
import org.admm.phev.io.internal.column.Numbers;

/** Tells fractions from percent in a column of grades that states no unit, by its bulk. */
final class GradeUnits {
  /** As rise over run. The steepest streets in the world have about this grade. */
  static final double STEEPEST = 0.35;

  /** Few roads are steeper, so a larger number may well be no fraction. */
  private static final double STEEP = 0.15;

  /** The most of a column that may be outliers. */
  private static final double OUTLIERS = 0.1;

  /** So few steep values do not show that the rest, which could be fractions, are percent. */
  private static final double STRAYS = 0.02;

  /** More values in a row than this, all too steep for a fraction, are a hill in percent. */
  private static final int LONGEST_SPIKE = 3;

  private GradeUnits() {}

  static Unit guess(Numbers grades, Notes notes) {
    boolean unknownUnit = grades.column().heading().text().matches(".*[\\[(].*");
    if (grades.largest() <= (unknownUnit ? 0 : STEEP)) {
      return Unit.FRACTION;
    }
    Unit unit = grades.largest() <= STEEPEST ? Unit.FRACTION : byBulk(grades);
    notes.warn(
        grades.column() + " states no unit and is read in " + unit + "; --grade-unit changes that");
    return unit;
  }

  private static Unit byBulk(Numbers grades) {
    double[] sizes = Arrays.stream(grades.checked()).map(Math::abs).toArray();
    int run = 0;
    for (double size : sizes) {
      run = size > 1 ? run + 1 : 0;
      if (run > LONGEST_SPIKE) {
        return Unit.PERCENT;
      }
    }
    // A level road is zero in any unit.
    double[] slopes = Arrays.stream(sizes).filter(size -> size > 0).sorted().toArray();
    int gentle = (int) Arrays.stream(slopes).filter(size -> size <= STEEPEST).count();
    int steep = slopes.length - gentle;
    if (gentle <= steep || steep > Math.max(1, OUTLIERS * slopes.length)) {
      return Unit.PERCENT;
    }
    if (slopes[(int) ((1 - OUTLIERS) * (gentle - 1))] <= STEEP) {
      return Unit.FRACTION;
    }
    if (steep > STRAYS * slopes.length) {
      return Unit.PERCENT;
    }
    throw new Refusal(
        grades.column()
            + " states no unit, and may be a steep road as fractions or a level one in percent; say which with --grade-unit");
  }
}

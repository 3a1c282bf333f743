package org.admm.phev.io.internal.column;

import static org.admm.phev.io.internal.column.Choices.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.admm.core.io.internal.Refusal;
import org.admm.phev.io.internal.cell.Cells;
import org.admm.phev.io.internal.cell.Heading.Role;
import org.admm.phev.io.internal.cell.Notes;
import org.admm.phev.io.internal.cell.Numeral;
import org.admm.phev.io.internal.cell.Timestamps;
import org.admm.phev.io.internal.cell.Unit;
import org.admm.phev.io.internal.table.Column;
import org.admm.phev.io.internal.table.Table;
import org.jspecify.annotations.Nullable;

/** Decides which columns of a table hold the time, the speed and the road. */
public final class ColumnChoice {
  private static final double STEADY = 0.8;

  private final Table table;
  private final Choices given;
  private final Notes notes;

  public ColumnChoice(Table table, Choices given, Notes notes) {
    this.table = table;
    this.given = given;
    this.notes = notes;
  }

  /** Returns the columns that may be the speed, the likeliest first, or none for positions. */
  public List<Numbers> speeds() {
    if (given.speedColumn() != null) {
      return NONE.equals(given.speedColumn()) && hasPositions()
          ? List.of()
          : List.of(new Numbers(table, table.named(given.speedColumn(), "--speed-column")));
    }
    List<Numbers> speeds =
        table.withRole(Role.SPEED).stream()
            .map(column -> new Numbers(table, column))
            .sorted(Comparator.comparingInt(ColumnChoice::speedRank).reversed())
            .toList();
    if ((speeds.isEmpty() || !speeds.get(0).isLive()) && hasPositions()) {
      return List.of();
    }
    return speeds.isEmpty() ? List.of(unnamedSpeed()) : speeds;
  }

  /** Returns the first of the {@link #speeds}, with a warning if its heading leaves a doubt. */
  public Numbers likeliest(List<Numbers> speeds) {
    Numbers best = speeds.get(0);
    for (Numbers rival : speeds.subList(1, speeds.size())) {
      if (speedRank(rival) == speedRank(best) && !agree(rival, best)) {
        notes.warn(
            "read the speed from " + best.column() + "; --speed-column chooses another",
            rival.column().toString());
      }
    }
    if (given.speedColumn() == null
        && best.column().role() == Role.SPEED
        && best.column().heading().isDerived()) {
      notes.warn(
          "read the speed from " + best.column() + ", which may not be the speed at each time");
    }
    return best;
  }

  /** Returns the latitudes and the longitudes, or fewer columns if the table lacks them. */
  public List<Numbers> positions() {
    return Stream.of(Role.LATITUDE, Role.LONGITUDE)
        .flatMap(role -> best(role).stream())
        .map(column -> new Numbers(table, column))
        .toList();
  }

  private boolean hasPositions() {
    return positions().size() == 2;
  }

  private Optional<Column> best(Role role) {
    return live(role)
        .or(() -> ranked(role).filter(column -> !table.firstCell(column).isEmpty()).findFirst());
  }

  /** Returns the first of the best columns of a role that hold something other than zeros. */
  private Optional<Column> live(Role role) {
    return ranked(role).filter(column -> new Numbers(table, column).isLive()).findFirst();
  }

  public TimeAxis time(@Nullable Column speed, char decimalMark) {
    if (NONE.equals(given.timeColumn()) || (given.timeColumn() == null && filled().size() == 1)) {
      return TimeAxis.onePerRow(table.rows());
    }
    if (given.timeColumn() != null) {
      return TimeAxis.of(
          table, table.named(given.timeColumn(), "--time-column"), given.timeUnit(), decimalMark);
    }
    TimeAxis best = null;
    Refusal firstFault = null;
    for (Column column : ranked(Role.TIME).toList()) {
      try {
        TimeAxis axis = TimeAxis.of(table, column, given.timeUnit(), decimalMark);
        best = best == null || axis.steadiness() > best.steadiness() ? axis : best;
        if (best.steadiness() == 1) {
          break;
        }
      } catch (Refusal fault) {
        firstFault = firstFault == null ? fault : firstFault;
      }
    }
    if (firstFault != null && (best == null || best.steadiness() < STEADY)) {
      throw firstFault;
    }
    return best != null
        ? best
        : TimeAxis.of(table, unnamedTime(speed), given.timeUnit(), decimalMark);
  }

  /** Returns the column of grades or elevations, if there is one. */
  public Optional<Column> road() {
    if (given.gradeColumn() != null) {
      return NONE.equals(given.gradeColumn())
          ? Optional.empty()
          : Optional.of(table.named(given.gradeColumn(), "--grade-column"));
    }
    return live(Role.GRADE).or(() -> live(Role.ELEVATION)).or(() -> best(Role.GRADE));
  }

  private Stream<Column> ranked(Role role) {
    return table.withRole(role).stream()
        .sorted(Comparator.comparingInt(column -> -column.heading().rank()));
  }

  private static int speedRank(Numbers speeds) {
    return speeds.column().heading().rank()
        + (speeds.statedUnit(Unit.Kind.SPEED) != null ? 4 : 0)
        + (speeds.isLive() ? 8 : 0);
  }

  /** Tables often give one speed in several units. */
  private static boolean agree(Numbers one, Numbers other) {
    return Math.abs(total(one) - total(other)) <= 0.005 * total(one);
  }

  private static double total(Numbers speeds) {
    Unit unit = speeds.statedUnit(Unit.Kind.SPEED);
    double sum = Arrays.stream(speeds.raw()).filter(Double::isFinite).sum();
    return unit == null ? sum : unit.toSi(sum);
  }

  private Numbers unnamedSpeed() {
    List<Column> others = new ArrayList<>(filled());
    boolean alone = others.size() == 1;
    others.removeIf(
        column -> column.role() != Role.UNKNOWN || !(alone || startsWithANumber(column)));
    others.removeIf(column -> Timestamps.hasClock(table.firstCell(column)));
    if (given.timeColumn() != null && !given.mayLackTime()) {
      others.remove(table.named(given.timeColumn(), "--time-column"));
    } else if (given.timeColumn() == null
        && filled().size() > 1
        && table.withRole(Role.TIME).isEmpty()) {
      others.remove(unnamedTime(null));
    }
    if (given.gradeColumn() != null) {
      road().ifPresent(others::remove);
    }
    return new UnnamedSpeed(table, others).choose(notes);
  }

  private Column unnamedTime(@Nullable Column speed) {
    List<Column> candidates = new ArrayList<>(filled());
    candidates.removeIf(
        column ->
            column.role() != Role.UNKNOWN
                || column.equals(speed)
                || Timestamps.isDate(table.firstCell(column)));
    // A first column without a heading, beside columns with one, numbers the rows.
    candidates.sort(Comparator.comparing(column -> column.heading().text().isEmpty()));
    for (Column column : candidates) {
      if (canBeTime(column)) {
        if (table.isHeaded() && column.heading().unit(Unit.Kind.TIME) == null) {
          notes.warn("no heading names a time, so it is read from " + column);
        }
        return column;
      }
    }
    throw new Refusal(
        "cannot tell which column is the time; if one is, name it with --time-column. Only if each row is one second, give --time-column none. There are: "
            + table.listing());
  }

  /** Returns whether a column that no heading calls a time has the place or the values of one. */
  public boolean canBeTime(Column column) {
    if (column.heading().unit(Unit.Kind.TIME) != null) {
      return true;
    }
    var numbers = new Numbers(table, column);
    boolean position =
        given.timeUnit() == null
            && Math.abs(numbers.raw()[0]) > 1
            && new Likeness(numbers).creepsSlowly();
    boolean first = column.number() == 1 && column.heading().text().isEmpty();
    return !position && (first || steadiness(column) >= STEADY);
  }

  private boolean startsWithANumber(Column column) {
    String first = table.firstCell(column);
    return Numeral.of(first) != null || first.equals(Cells.UNCALCULATED);
  }

  private double steadiness(Column column) {
    try {
      return TimeAxis.of(table, column, Unit.SECONDS, ' ').steadiness();
    } catch (Refusal notTimes) {
      return 0;
    }
  }

  private List<Column> filled() {
    return table.columns().stream().filter(column -> !table.firstCell(column).isEmpty()).toList();
  }
}

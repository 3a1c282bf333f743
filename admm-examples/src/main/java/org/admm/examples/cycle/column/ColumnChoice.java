package org.admm.examples.cycle.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.admm.examples.cycle.cell.CycleFault;
import org.admm.examples.cycle.cell.Heading.Role;
import org.admm.examples.cycle.cell.Notes;
import org.admm.examples.cycle.cell.Numeral;
import org.admm.examples.cycle.cell.Timestamps;
import org.admm.examples.cycle.cell.Unit;
import org.admm.examples.cycle.table.Column;
import org.admm.examples.cycle.table.Table;
import org.jspecify.annotations.Nullable;

/** Decides which columns of a table hold the time, the speed and the road. */
public final class ColumnChoice {
  /** The value of a column flag that asks for no such column. */
  private static final String NONE = "none";

  private static final double STEADY = 0.8;

  private final Table table;
  private final Choices given;
  private final Notes notes;

  public ColumnChoice(Table table, Choices given, Notes notes) {
    this.table = table;
    this.given = given;
    this.notes = notes;
  }

  /** Returns the speeds, or nothing when they must come from {@link #positions}. */
  public Optional<Numbers> speed() {
    if (given.speedColumn() != null) {
      return NONE.equals(given.speedColumn()) && hasPositions()
          ? Optional.empty()
          : Optional.of(new Numbers(table, named(given.speedColumn(), "--speed-column")));
    }
    List<Numbers> speeds =
        table.withRole(Role.SPEED).stream()
            .map(column -> new Numbers(table, column))
            .sorted(Comparator.comparingInt(ColumnChoice::speedRank).reversed())
            .toList();
    if ((speeds.isEmpty() || !speeds.get(0).isLive()) && hasPositions()) {
      return Optional.empty();
    }
    if (speeds.isEmpty()) {
      return Optional.of(new Numbers(table, unnamedSpeed()));
    }
    Numbers best = speeds.get(0);
    for (Numbers rival : speeds.subList(1, speeds.size())) {
      if (speedRank(rival) == speedRank(best) && !agree(rival, best)) {
        notes.warn(
            "read the speed from " + best.column() + "; --speed-column chooses another",
            rival.column().toString());
      }
    }
    if (best.column().heading().isDerived()) {
      notes.warn(
          "read the speed from " + best.column() + ", which may not be the speed at each time");
    }
    return Optional.of(best);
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
          table, named(given.timeColumn(), "--time-column"), given.timeUnit(), decimalMark);
    }
    TimeAxis best = null;
    CycleFault firstFault = null;
    for (Column column : ranked(Role.TIME).toList()) {
      try {
        TimeAxis axis = TimeAxis.of(table, column, given.timeUnit(), decimalMark);
        best = best == null || axis.steadiness() > best.steadiness() ? axis : best;
        if (best.steadiness() == 1) {
          break;
        }
      } catch (CycleFault fault) {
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
          : Optional.of(named(given.gradeColumn(), "--grade-column"));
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

  private Column unnamedSpeed() {
    List<Column> others = new ArrayList<>(filled());
    boolean headed = others.stream().anyMatch(column -> !column.heading().text().isEmpty());
    others.removeIf(
        column -> column.role() != Role.UNKNOWN || Numeral.of(table.firstCell(column)) == null);
    others.removeIf(column -> Timestamps.hasClock(table.firstCell(column)));
    if (given.timeColumn() != null && !NONE.equals(given.timeColumn())) {
      others.remove(named(given.timeColumn(), "--time-column"));
    } else if (given.timeColumn() == null
        && filled().size() > 1
        && table.withRole(Role.TIME).isEmpty()) {
      others.remove(unnamedTime(null));
    }
    if (given.gradeColumn() != null) {
      road().ifPresent(others::remove);
    }
    // After a row number comes the time, not the speed.
    if (others.isEmpty() || (others.size() > 1 && (headed || steadiness(others.get(0)) == 1))) {
      throw new CycleFault(
          "cannot tell which column is the speed of the vehicle; name it with --speed-column, and"
              + " the time with --time-column. There are: "
              + table.listing());
    }
    if (headed) {
      notes.warn("no heading names a speed, so it is read from " + others.get(0));
    }
    for (Column unread : others.subList(1, others.size())) {
      if (new Numbers(table, unread).isLive()) {
        notes.warn(
            "ignored a column with no heading; --grade-column reads it as a grade",
            unread.toString());
      }
    }
    return others.get(0);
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
      boolean first = column.number() == 1 && column.heading().text().isEmpty();
      if (first || column.heading().unit(Unit.Kind.TIME) != null || steadiness(column) >= STEADY) {
        boolean headed = filled().stream().anyMatch(any -> !any.heading().text().isEmpty());
        if (headed && column.heading().unit(Unit.Kind.TIME) == null) {
          notes.warn("no heading names a time, so it is read from " + column);
        }
        return column;
      }
    }
    throw new CycleFault(
        "cannot tell which column is the time; name it with --time-column, or give --time-column"
            + " none for one row per second. There are: "
            + table.listing());
  }

  private double steadiness(Column column) {
    try {
      return TimeAxis.of(table, column, Unit.SECONDS, ' ').steadiness();
    } catch (CycleFault notTimes) {
      return 0;
    }
  }

  private List<Column> filled() {
    return table.columns().stream().filter(column -> !table.firstCell(column).isEmpty()).toList();
  }

  /** Finds a column by its heading, its number, its heading less the unit, or a part of that. */
  private Column named(String name, String flag) {
    String words = Unit.words(name);
    List<Column> all = table.columns();
    for (Stream<Column> matches :
        List.of(
            all.stream().filter(column -> column.heading().text().equals(name)).limit(1),
            all.stream().filter(column -> !column.sparse() && name.equals("" + column.number())),
            all.stream().filter(column -> Unit.words(column.heading().text()).equals(words)),
            all.stream().filter(column -> column.heading().answersTo(name)),
            all.stream()
                .filter(
                    column ->
                        !name.matches("\\d*")
                            && Unit.words(column.heading().text()).contains(words)))) {
      List<Column> found = matches.toList();
      if (found.size() == 1) {
        return found.get(0);
      }
      if (found.size() > 1) {
        throw new CycleFault(
            "%s %s fits both %s and %s"
                .formatted(flag, CycleFault.quote(name), found.get(0), found.get(1)));
      }
    }
    throw new CycleFault(flag + " " + CycleFault.quote(name) + " is none of: " + table.listing());
  }
}

package org.admm.phev.io.internal.column;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.admm.core.io.internal.Refusal;
import org.admm.phev.io.internal.cell.Notes;
import org.admm.phev.io.internal.table.Column;
import org.admm.phev.io.internal.table.Table;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Finds the speed among columns that no heading names, by what their values can be. */
final class UnnamedSpeed {
  /** The correlation of one speed in two units. */
  private static final double SAME = 0.999;

  /** The correlation of a speed with the steps between positions, which are noisy. */
  private static final double FOLLOWS = 0.8;

  private record Candidate(Numbers numbers, Likeness likeness) {}

  private final Table table;
  private final List<Candidate> all = new ArrayList<>();
  private final List<Candidate> positions;

  UnnamedSpeed(Table table, List<Column> columns) {
    this.table = table;
    for (Column column : columns) {
      var numbers = new Numbers(table, column);
      all.add(new Candidate(numbers, new Likeness(numbers)));
    }
    positions =
        all.stream().filter(any -> any.likeness().creeps() && any.numbers().largest() > 1).toList();
  }

  Numbers choose(Notes notes) {
    List<Candidate> possible = all.stream().filter(any -> any.likeness().canBeSpeed()).toList();
    Candidate speed = find(possible).orElseThrow(() -> doubt(possible));
    if (table.isHeaded() || !speed.equals(all.get(0))) {
      notes.warn("no heading names a speed, so it is read from " + speed.numbers().column());
    }
    for (Candidate unread : all.subList(all.indexOf(speed) + 1, all.size())) {
      if (unread.numbers().isLive()) {
        boolean mayBeGrade = unread.numbers().largest() < (unread.likeness().creeps() ? 1 : 20);
        notes.warn(
            "ignored a column with no heading"
                + (mayBeGrade ? "; if it is a grade, name it with --grade-column" : ""),
            unread.numbers().column().toString());
      }
    }
    return speed.numbers();
  }

  private Optional<Candidate> find(List<Candidate> possible) {
    if (all.isEmpty() || (all.size() > 1 && table.isHeaded())) {
      return Optional.empty();
    }
    Candidate first = all.get(0);
    if (all.size() == 1) {
      // A gentle ramp creeps too, and one coordinate alone would make no track.
      return Optional.of(first).filter(any -> !any.likeness().staysInOnePlace());
    }
    if (possible.isEmpty() && !first.numbers().isLive()) {
      return Optional.of(first)
          .filter(any -> all.stream().noneMatch(other -> other.likeness().creeps()));
    }
    Optional<Candidate> usual =
        Optional.of(first).filter(any -> possible.contains(any) && standsOut(any, possible));
    if (!positions.isEmpty()) {
      return following(possible).or(() -> usual);
    }
    // Away from its usual place after the time, a speed needs more to speak for it.
    return usual.or(
        () ->
            possible.stream()
                .filter(
                    any ->
                        any.likeness().comesToRest()
                            && !any.likeness().isSmall()
                            && standsOut(any, possible))
                .findFirst());
  }

  /** Returns the one column that rises and falls with the steps between the positions. */
  private Optional<Candidate> following(List<Candidate> possible) {
    double[] moved = new double[table.rows()];
    for (Candidate position : positions) {
      double[] degrees = position.numbers().raw();
      for (int row = 1; row + 1 < moved.length; row++) {
        boolean fixed = degrees[row - 1] != 0 && degrees[row + 1] != 0;
        moved[row] =
            Math.hypot(moved[row], fixed ? degrees[row + 1] - degrees[row - 1] : Double.NaN);
      }
    }
    List<Candidate> following =
        possible.stream()
            .filter(
                any ->
                    !any.likeness().onlyRises()
                        && correlation(any.numbers().raw(), moved) > FOLLOWS)
            .toList();
    return following.size() == 1 ? Optional.of(following.get(0)) : Optional.empty();
  }

  private boolean standsOut(Candidate speed, List<Candidate> possible) {
    if (speed.likeness().isConstant() && !positions.isEmpty()) {
      return false;
    }
    return possible.stream().noneMatch(other -> !other.equals(speed) && rivals(other, speed));
  }

  private static boolean rivals(Candidate rival, Candidate speed) {
    Likeness other = rival.likeness();
    Likeness own = speed.likeness();
    if (other.isConstant()) {
      return false;
    }
    if (own.onlyRises() || own.isConstant()) {
      return !other.onlyRises() || own.onlyRises();
    }
    if (other.onlyRises() || correlation(rival.numbers().raw(), speed.numbers().raw()) > SAME) {
      return false;
    }
    boolean lesser = other.isSmall() && other.top() < own.top();
    return own.comesToRest() ? other.comesToRest() && !lesser : !(lesser && other.isWhole());
  }

  private static double correlation(double[] one, double[] other) {
    var fit = new SimpleRegression();
    for (int row = 0; row < one.length; row++) {
      if (!Double.isNaN(one[row] + other[row])) {
        fit.addData(one[row], other[row]);
      }
    }
    return fit.getR();
  }

  private Refusal doubt(List<Candidate> possible) {
    List<Column> columns =
        possible.stream()
            .filter(
                any ->
                    positions.isEmpty()
                        ? !any.likeness().onlyRises()
                        : any.likeness().comesToRest())
            .map(any -> any.numbers().column())
            .toList();
    if (columns.isEmpty() && !positions.isEmpty()) {
      return new Refusal(
          "no column has values that a speed can have; to read positions, add headings such as time, latitude and longitude");
    }

    return new Refusal(
        "cannot tell which column is the speed of the vehicle; if one is, name it with"
            + " --speed-column, and the time with --time-column. "
            + (columns.isEmpty()
                ? "There are: " + table.listing()
                : "By their values these can be: " + Table.listing(columns)));
  }
}

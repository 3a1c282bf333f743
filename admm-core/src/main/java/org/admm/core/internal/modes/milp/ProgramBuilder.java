package org.admm.core.internal.modes.milp;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.admm.core.internal.simplex.Affine;
import org.admm.core.internal.simplex.DualSimplex;
import org.admm.core.internal.simplex.LinearProgram;

/** Collects the columns, the rows and a first basis of a linear program, in any order. */
final class ProgramBuilder {
  /** A row that cuts off less than this share of its range is left out. */
  private static final double IDLE = 1e-12;

  private record Row(Affine term, double least, double most, int basic) {}

  final LinearProgram program = new LinearProgram();
  final Tangents tangents = new Tangents(program);

  private final List<Row> rows = new ArrayList<>();

  /** Returns a new variable in an interval, whose column counts units of this size. */
  Affine variable(double least, double most, double size) {
    if (least == most) {
      return new Affine(least);
    }
    double origin = Math.max(least, Math.min(most, 0));
    return new Affine(origin)
        .add(program.addColumn((least - origin) / size, (most - origin) / size), size);
  }

  /** Requires {@code least ≤ term ≤ most}, unless the bounds of the columns see to that. */
  void require(Affine term, double least, double most) {
    double lowest = program.extreme(term.merge(), 1);
    double highest = program.extreme(term, -1);
    double idle = highest - lowest < Double.POSITIVE_INFINITY ? IDLE * (highest - lowest) : 0;
    if (lowest < least - idle || highest > most + idle) {
      row(term, least, most, -1);
    }
  }

  /** Adds a row, with the column that is basic in its place or −1, and returns its number. */
  int row(Affine term, double least, double most, int basic) {
    rows.add(new Row(term, least, most, basic));
    return rows.size() - 1;
  }

  int rows() {
    return rows.size();
  }

  DualSimplex build() {
    rows.forEach(row -> program.addRow(row.term, row.least, row.most));
    int[] replaced = IntStream.range(0, rows.size()).filter(i -> rows.get(i).basic >= 0).toArray();
    var simplex =
        new DualSimplex(
            program,
            IntStream.of(replaced).map(i -> rows.get(i).basic).toArray(),
            IntStream.of(replaced).map(i -> program.columns() + i).toArray());
    rows.clear();
    return simplex;
  }
}

package org.admm.examples.cycle.column;

import org.admm.examples.cycle.cell.Unit;
import org.jspecify.annotations.Nullable;

/** What the user has settled about a table's columns; null leaves a choice to the reader. */
public record Choices(
    @Nullable String timeColumn,
    @Nullable String speedColumn,
    @Nullable String gradeColumn,
    @Nullable Unit timeUnit,
    @Nullable Unit speedUnit) {
  /** The value of a column flag that asks for no such column. */
  static final String NONE = "none";

  /** Returns whether the user has named no column of times. */
  public boolean mayLackTime() {
    return timeColumn == null || timeColumn.equals(NONE);
  }
}

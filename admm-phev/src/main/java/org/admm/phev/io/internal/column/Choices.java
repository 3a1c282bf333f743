package org.admm.phev.io.internal.column;

import org.admm.phev.io.internal.cell.Unit;
import org.jspecify.annotations.Nullable;

/** What the user has settled about a file; null leaves a choice to the reader. */
public record Choices(
    @Nullable String timeColumn,
    @Nullable String speedColumn,
    @Nullable String gradeColumn,
    @Nullable Unit timeUnit,
    @Nullable Unit speedUnit,
    @Nullable Unit gradeUnit,
    @Nullable String sheet,
    double smooth) {
  /** The value of a column flag that asks for no such column. */
  static final String NONE = "none";

  /** Returns whether the user has named no column of times. */
  public boolean mayLackTime() {
    return timeColumn == null || timeColumn.equals(NONE);
  }
}

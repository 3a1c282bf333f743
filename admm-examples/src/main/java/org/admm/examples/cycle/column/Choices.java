package org.admm.examples.cycle.column;

import org.admm.examples.cycle.cell.Unit;
import org.jspecify.annotations.Nullable;

/** What the user has settled about a table's columns; null leaves a choice to the reader. */
public record Choices(
    @Nullable String timeColumn,
    @Nullable String speedColumn,
    @Nullable String gradeColumn,
    @Nullable Unit timeUnit) {}

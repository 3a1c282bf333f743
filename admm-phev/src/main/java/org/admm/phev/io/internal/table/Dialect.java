package org.admm.phev.io.internal.table;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.admm.phev.io.internal.cell.Unit;
import org.jspecify.annotations.Nullable;

/**
 * A program that is known by its headings, and whose manual fixes the units that they leave out.
 */
public enum Dialect {
  /** The traffic simulator, whose headings may start with the element that they come from. */
  SUMO,
  /** The EU's simulator of heavy vehicles, whose headings may stand in angle brackets. */
  VECTO,
  /** VECTO's headings without brackets or stops, which anyone might have chosen. */
  LIKE_VECTO,
  NONE;

  private static final List<String> SUMO_NAMES = List.of("id", "speed", "angle", "pos", "slope");
  private static final String VECTO_BRACKETS = "(?is)<(s|t|v|grad)>.*";

  public static Dialect of(Table table) {
    List<String> texts = table.columns().stream().map(column -> column.heading().text()).toList();
    Set<String> names = table.columns().stream().map(Dialect::name).collect(Collectors.toSet());
    if (names.contains("timestep time") || names.containsAll(SUMO_NAMES)) {
      return SUMO;
    }
    if (texts.stream().anyMatch(text -> text.matches(VECTO_BRACKETS))
        || names.containsAll(List.of("s", "v", "stop"))) {
      return VECTO;
    }
    return names.contains("v") && (names.contains("t") || names.contains("s")) ? LIKE_VECTO : NONE;
  }

  public @Nullable Unit speedUnit(Column column) {
    return switch (this) {
      case SUMO -> name(column).equals("speed") ? Unit.METRES_PER_SECOND : null;
      case VECTO -> name(column).equals("v") ? Unit.KILOMETRES_PER_HOUR : null;
      case LIKE_VECTO, NONE -> null;
    };
  }

  public @Nullable Unit gradeUnit(Column column) {
    return switch (this) {
      case SUMO -> name(column).equals("slope") ? Unit.DEGREES : null;
      case VECTO, LIKE_VECTO -> name(column).equals("grad") ? Unit.PERCENT : null;
      case NONE -> null;
    };
  }

  /** Returns a heading without its prefix, its angle brackets or its unit. */
  private static String name(Column column) {
    return Unit.words(column.heading().text()).replaceAll("^(vehicle |<)|>| ?[\\[(].*| -$", "");
  }
}

package org.admm.examples.report.page;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Series in one unit. A series with no value to show is left out, and so is an empty chart. */
public final class Chart {
  final String title;
  final String unit;
  final boolean logarithmic;
  final List<Series> series = new ArrayList<>();

  private Chart(String title, String unit, boolean logarithmic) {
    this.title = title;
    this.unit = unit;
    this.logarithmic = logarithmic;
  }

  /** Starts a chart. The unit may be empty. */
  public static Chart linear(String title, String unit) {
    return new Chart(title, unit, false);
  }

  /** Starts a chart by decades, on which a value that is not positive leaves a gap. */
  public static Chart logarithmic(String title, String unit) {
    return new Chart(title, unit, true);
  }

  /** Adds a series on top of the earlier ones. */
  public Chart add(String name, Colour colour, Series.Style style, IntToDoubleFunction values) {
    series.add(new Series(name, colour, style, values));
    return this;
  }
}

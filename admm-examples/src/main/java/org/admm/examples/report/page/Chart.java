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
  List<String> levels = List.of();
  double noise;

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

  /** Starts a chart whose values count from 0 through some levels, which its axis names. */
  public static Chart levels(String title, List<String> names) {
    var chart = new Chart(title, "", false);
    chart.levels = List.copyOf(names);
    return chart;
  }

  /** Keeps the axis from magnifying differences of this size into a curve. */
  public Chart withNoise(double size) {
    noise = Double.isFinite(size) ? size : 0;
    return this;
  }

  /** Adds a series on top of the earlier ones. */
  public Chart add(String name, Colour colour, Series.Style style, IntToDoubleFunction values) {
    series.add(new Series(name, colour, style, values));
    return this;
  }
}

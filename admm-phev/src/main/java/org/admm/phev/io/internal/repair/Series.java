package org.admm.phev.io.internal.repair;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.admm.phev.io.internal.table.Table;

/** Samples of one quantity, each with its time and the row that it came from. */
public final class Series {
  private final IntFunction<String> places;
  private double[] times = new double[64];
  private double[] values = new double[64];
  private int[] rows = new int[64];
  private int size;

  private Series(IntFunction<String> places) {
    this.places = places;
  }

  /** Returns the rows of a table that have both a time and a value. */
  public static Series of(Table table, double[] times, double[] values) {
    Series series = new Series(table.places());
    for (int row = 0; row < times.length; row++) {
      if (!Double.isNaN(times[row]) && !Double.isNaN(values[row])) {
        series.add(times[row], values[row], row);
      }
    }
    return series;
  }

  /** Returns a series with no samples yet. */
  public static Series from(Table table) {
    return new Series(table.places());
  }

  /** Returns other values, by index, at the same times. */
  Series withValues(IntToDoubleFunction value) {
    Series other = empty();
    for (int i = 0; i < size; i++) {
      other.add(times[i], value.applyAsDouble(i), rows[i]);
    }
    return other;
  }

  /** Returns the same lines, with samples added wherever they are further apart than a second. */
  Series atLeastEverySecond() {
    Series dense = empty();
    for (int i = 0; i < size; i++) {
      long pieces = i == 0 ? 0 : Math.round(interval(i));
      for (int piece = 1; piece < pieces; piece++) {
        double time = times[i - 1] + interval(i) * piece / pieces;
        dense.add(time, at(time), rows[i]);
      }
      dense.add(times[i], values[i], rows[i]);
    }
    return dense;
  }

  /** Returns a series with no samples yet, from the same table. */
  Series empty() {
    return new Series(places);
  }

  public void add(double time, double value, int row) {
    if (size == times.length) {
      times = Arrays.copyOf(times, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
      rows = Arrays.copyOf(rows, 2 * size);
    }
    times[size] = time;
    values[size] = value;
    rows[size++] = row;
  }

  void set(int index, double value) {
    values[index] = value;
  }

  public int size() {
    return size;
  }

  public double time(int index) {
    return times[index];
  }

  double value(int index) {
    return values[index];
  }

  int row(int index) {
    return rows[index];
  }

  double[] times() {
    return Arrays.copyOf(times, size);
  }

  double[] values() {
    return Arrays.copyOf(values, size);
  }

  /** Returns the time from the sample before. */
  double interval(int index) {
    return times[index] - times[index - 1];
  }

  /** Returns the interval that this share of all intervals do not exceed. */
  double usualInterval(double share) {
    double[] intervals = new double[size - 1];
    Arrays.setAll(intervals, i -> interval(i + 1));
    Arrays.sort(intervals);
    return intervals[(int) (share * (intervals.length - 1))];
  }

  /** Interpolates between samples in order of time, and holds the first and the last value. */
  double at(double time) {
    int found = Arrays.binarySearch(times, 0, size, time);
    int after = -found - 1;
    if (found >= 0 || after == 0 || after == size) {
      return values[found >= 0 ? found : Math.max(0, after - 1)];
    }
    double share = (time - times[after - 1]) / interval(after);
    return values[after - 1] + share * (values[after] - values[after - 1]);
  }

  /** Returns the value of the last sample at or before a time, or else of the first. */
  double heldAt(double time) {
    int found = Arrays.binarySearch(times, 0, size, time);
    return values[found >= 0 ? found : Math.max(0, -found - 2)];
  }

  /** Returns the area under the samples. */
  public double integral() {
    double area = 0;
    for (int i = 1; i < size; i++) {
      area += interval(i) * (values[i - 1] + values[i]) / 2;
    }
    return area;
  }

  public String place(int index) {
    return places.apply(rows[index]);
  }

  /** Says where a sample is in the file and in the cycle. */
  String placeAndTime(int index) {
    return place(index) + " (at " + Math.round(times[index] - times[0]) + " s)";
  }
}

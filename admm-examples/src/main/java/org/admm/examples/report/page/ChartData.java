package org.admm.examples.report.page;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/** Writes a group of charts as the JSON that {@code charts.js} draws. */
final class ChartData {
  /** A day at 1 Hz stays whole. */
  private static final int MOST_POINTS = 100_000;

  /** Holds a page to a few megabytes however many series it has. */
  private static final int MOST_VALUES = 1_600_000;

  private static final int DIGITS = 6;
  private static final int EXACT_DIGITS = 17;

  private final Axis axis;
  private final List<Chart> charts;
  private final Envelope envelope;

  ChartData(Axis axis, List<Chart> charts) {
    this.axis = axis;
    this.charts = charts;
    int series = charts.stream().mapToInt(chart -> chart.series.size()).sum();
    envelope = new Envelope(axis.points(), Math.min(MOST_POINTS, MOST_VALUES / (series + 1)));
  }

  /** Returns how many points each drawn pair stands for; 1 if all are drawn. */
  int run() {
    return envelope.run();
  }

  /** Returns JSON that is safe inside a script element. */
  String json() {
    var text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.writeStartObject();
      json.writeStringField("label", axis.label());
      json.writeStringField("scale", name(axis.scale()));
      json.writeFieldName("positions");
      writeArray(json, envelope.thin(axis.position()), DIGITS + 3);
      json.writeArrayFieldStart("charts");
      for (Chart chart : charts) {
        write(json, chart);
      }
      json.writeEndArray();
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString().replace("<", "\\u003c");
  }

  private void write(JsonGenerator json, Chart chart) throws IOException {
    json.writeStartObject();
    json.writeStringField("title", chart.title);
    json.writeStringField("unit", chart.unit);
    json.writeBooleanField("logarithmic", chart.logarithmic);
    json.writeNumberField("noise", chart.noise);
    json.writeFieldName("levels");
    json.writeArray(chart.levels.toArray(String[]::new), 0, chart.levels.size());
    json.writeArrayFieldStart("series");
    for (Series series : chart.series) {
      write(json, series, chart.logarithmic);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void write(JsonGenerator json, Series series, boolean positiveOnly) throws IOException {
    double[] values =
        envelope.thin(
            i -> {
              double value = series.values().applyAsDouble(i);
              return positiveOnly && value <= 0 ? Double.NaN : value;
            });
    DoubleSummaryStatistics range =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    if (range.getCount() == 0) {
      return;
    }
    json.writeStartObject();
    json.writeStringField("name", series.name());
    json.writeStringField("colour", name(series.colour()));
    json.writeStringField("style", name(series.style()));
    json.writeFieldName("values");
    if (range.getCount() == values.length && range.getMin() == range.getMax()) {
      json.writeNumber(range.getMin());
    } else {
      writeArray(json, values, digits(range));
    }
    json.writeEndObject();
  }

  /** A small swing on a large offset needs more digits to keep its shape. */
  private static int digits(DoubleSummaryStatistics range) {
    double size = Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
    double offset = size / (range.getMax() - range.getMin());
    return offset > 1 ? (int) Math.min(EXACT_DIGITS, DIGITS + Math.log10(offset)) : DIGITS;
  }

  private static void writeArray(JsonGenerator json, double[] values, int digits)
      throws IOException {
    json.writeStartArray();
    for (double value : values) {
      if (!Double.isFinite(value)) {
        json.writeNull();
      } else if (value == (int) value) {
        json.writeNumber((int) value);
      } else {
        json.writeNumber(Numbers.round(value, digits));
      }
    }
    json.writeEndArray();
  }

  private static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}

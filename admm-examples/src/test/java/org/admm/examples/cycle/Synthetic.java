package org.admm.examples.cycle;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.admm.examples.Run;

/** A synthetic trip whose figures are known by geometry, and ways to write and read it. */
final class Synthetic {
  static final int SECONDS = 100;

  /** Two ramps of 20 s and a cruise of 40 s, at 25 m/s. */
  static final double METRES = 1500;

  private static final Pattern FIELD = Pattern.compile("\\{(\\w+)(,?)}");

  private Synthetic() {}

  static double speed(double second) {
    return Math.max(0, Math.min(25, 1.25 * Math.min(second - 10, 90 - second)));
  }

  static double metres(double second) {
    double up = Math.max(0, Math.min(20, second - 10));
    double down = Math.max(0, Math.min(20, second - 70));
    return 0.625 * (up * up - down * down) + 25 * Math.max(0, Math.min(60, second - 30));
  }

  static String lines(int last, IntFunction<String> line) {
    return IntStream.rangeClosed(0, last)
        .mapToObj(line)
        .collect(Collectors.joining("\n", "", "\n"));
  }

  /** Writes the trip with a line such as {@code {s};{kmh,}}, where a comma is the decimal mark. */
  static String rows(String line) {
    return lines(SECONDS, second -> row(line, second));
  }

  static String row(String line, int second) {
    return FIELD
        .matcher(line)
        .replaceAll(
            field ->
                field(field.group(1), second).replace(".", field.group(2).isEmpty() ? "." : ","));
  }

  private static String field(String name, int second) {
    return switch (name) {
      case "s" -> "" + second;
      case "n" -> "" + (second + 1);
      case "ms" -> "" + 1000 * second;
      case "clock" -> format("10:%02d:%02d", second / 60, second % 60);
      case "mps" -> "" + speed(second);
      case "kmh" -> format("%.1f", 3.6 * speed(second));
      case "mph" -> format("%.3f", speed(second) / 0.44704);
      case "m" -> format("%.3f", metres(second));
      case "height" -> format("%.2f", 990 + 0.02 * metres(second));
      // A degree of longitude on the equator is a 360th of 40,075,017 m.
      case "lon" -> format("%.8f", 10 + metres(second) * 360 / 40_075_017);
      default -> throw new IllegalArgumentException(name);
    };
  }

  @SuppressWarnings("AnnotateFormatMethod")
  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  static Run cycle(String text, String... flags) {
    return cycle(text.getBytes(UTF_8), flags);
  }

  /** Runs {@code admm cycle --json} on a file of these bytes. */
  static Run cycle(byte[] bytes, String... flags) {
    try {
      Path file = Files.write(Files.createTempFile("synthetic", ".dat"), bytes);
      try {
        List<Object> words = new ArrayList<>(List.of("cycle", file, "--json"));
        words.addAll(List.of(flags));
        return Run.admm(words.toArray());
      } finally {
        Files.delete(file);
      }
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  /** Asserts that the trip was read, with warnings that hold these texts, or with none. */
  static JsonNode assertTrip(Run run, String... warnings) {
    assertThat(run.exitCode()).as(run.err()).isZero();
    JsonNode json = run.json();
    assertThat(json.get("durationSeconds").asInt()).as(run.out()).isEqualTo(SECONDS);
    assertThat(1000 * json.get("distanceKm").asDouble())
        .as(run.out())
        .isCloseTo(METRES, withinPercentage(0.1));
    assertThat(json.get("maxSpeedKmh").asDouble())
        .as(run.out())
        .isCloseTo(90, withinPercentage(0.1));
    if (warnings.length == 0) {
      assertThat(run.err()).isEmpty();
    } else {
      assertThat(run.err()).contains(warnings);
    }
    return json;
  }

  static void assertRefused(Run run, String... words) {
    assertThat(run.exitCode()).as(run.toString()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(words).contains("synthetic").hasLineCount(1);
  }
}

package org.admm.examples.report.page;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * A figure over a plane, shaded by its levels, up to an edge. Points are drawn on it as dots whose
 * area counts them.
 *
 * @param across the horizontal axis, all of which the edge covers
 * @param up the vertical axis, from 0
 * @param edge the highest place at each position across
 * @param levels rising; each adds a shade where the figure is at least that
 * @param legend what the levels are
 */
public record ContourMap(
    Span across,
    Span up,
    DoubleUnaryOperator edge,
    DoubleBinaryOperator figure,
    List<Integer> levels,
    String legend) {

  /** An axis. */
  public record Span(String label, double from, double to) {
    private double at(double share) {
      return from + share * (to - from);
    }

    private double share(double value) {
      return (value - from) / (to - from);
    }

    /** At 1, 2 or 5 times a power of ten. */
    private double[] ticks() {
      double least = (to - from) / MOST_TICKS;
      double power = Math.pow(10, Math.floor(Math.log10(least)));
      double step =
          DoubleStream.of(1, 2, 5)
              .map(m -> m * power)
              .filter(s -> s >= least)
              .findFirst()
              .orElse(10 * power);
      return DoubleStream.iterate(
              Math.ceil(from / step) * step, tick -> tick <= to, tick -> tick + step)
          .toArray();
    }
  }

  /** A place on the map. */
  public record Point(double across, double up) {}

  /** The points of one panel, with its title and a note beside that. */
  public record Points(String title, String note, Colour colour, List<Point> places) {}

  private static final int MOST_TICKS = 7;

  // The plot within its picture, in pixels.
  private static final int LEFT = 52;
  private static final int TOP = 8;
  private static final int WIDTH = 440;
  private static final int HEIGHT = 300;
  private static final int STRIP = 2;

  /**
   * Points within a square of this many pixels are one dot, so a long trip makes no larger page.
   */
  private static final int BIN = 6;

  private static final double LEAST_RADIUS = 1.8;
  private static final double MOST_RADIUS = 9;

  /** That of a shade in the style sheet. */
  private static final double OPACITY = 0.1;

  void writeTo(Html html, List<Points> sets) {
    List<Map<Point, Long>> dots = sets.stream().map(this::binned).toList();
    long most = dots.stream().flatMap(counts -> counts.values().stream()).reduce(1L, Math::max);
    double areaOfOne = Math.min(LEAST_RADIUS * LEAST_RADIUS, MOST_RADIUS * MOST_RADIUS / most);
    String ground = ground();
    for (int i = 0; i < sets.size(); i++) {
      Points set = sets.get(i);
      html.raw("<figure><figcaption>")
          .element("b", set.title())
          .text(set.note())
          .raw("</figcaption>");
      html.raw(
          format("<svg role='img' viewBox='0 0 %d %d'>", LEFT + WIDTH + 20, TOP + HEIGHT + 42));
      html.element("title", set.title() + ": " + set.note()).raw(ground);
      html.raw(
          format(
              "<g class='points' fill='var(--%s)'>", set.colour().name().toLowerCase(Locale.ROOT)));
      dots.get(i)
          .forEach(
              (pixel, count) ->
                  html.raw(
                      format(
                          "<circle cx='%.0f' cy='%.0f' r='%.1f'/>",
                          pixel.across,
                          pixel.up,
                          Math.max(LEAST_RADIUS, Math.sqrt(areaOfOne * count)))));
      html.raw("</g></svg></figure>\n");
    }
    html.raw("<div class='shades'>").text(legend);
    for (int i = 0; i < levels.size(); i++) {
      html.raw(
          format(
              " <span><i style='opacity:%.2f'></i>%d</span>",
              1 - Math.pow(1 - OPACITY, i + 1), levels.get(i)));
    }
    html.raw("</div>");
  }

  private Map<Point, Long> binned(Points set) {
    return set.places.stream()
        .map(
            place ->
                new Point(
                    BIN * Math.rint(x(place.across) / BIN), BIN * Math.rint(y(place.up) / BIN)))
        .collect(Collectors.groupingBy(pixel -> pixel, LinkedHashMap::new, Collectors.counting()));
  }

  private String ground() {
    var svg = new Html();
    for (double tick : across.ticks()) {
      svg.raw(format("<path class='rule' d='M%.1f %dv%d'/>", x(tick), TOP, HEIGHT));
      svg.element(
          format("text x='%.1f' y='%d' text-anchor='middle'", x(tick), TOP + HEIGHT + 17),
          Numbers.significant(tick, 6));
    }
    for (double tick : up.ticks()) {
      svg.raw(format("<path class='rule' d='M%d %.1fh%d'/>", LEFT, y(tick), WIDTH));
      svg.element(
          format("text x='%d' y='%.1f' text-anchor='end'", LEFT - 6, y(tick) + 4),
          Numbers.significant(tick, 6));
    }
    svg.element(
        format("text x='%d' y='%d' text-anchor='middle'", LEFT + WIDTH / 2, TOP + HEIGHT + 36),
        across.label);
    svg.element(
        format(
            "text transform='translate(12 %d) rotate(-90)' text-anchor='middle'", TOP + HEIGHT / 2),
        up.label);
    levels.forEach(level -> svg.raw("<path class='shade' d='" + region(level) + "'/>"));
    svg.raw("<polyline class='edge' points='");
    for (int pixel = 0; pixel <= WIDTH; pixel += STRIP) {
      double position = Math.min(across.to, across.at((double) pixel / WIDTH));
      svg.raw(format("%d,%.1f ", LEFT + pixel, y(edge.applyAsDouble(position))));
    }
    return svg.raw("'/>").toString();
  }

  /** Returns where the figure is at least a level, as thin upright strips. */
  private String region(int level) {
    var path = new StringBuilder();
    for (int left = 0; left < WIDTH; left += STRIP) {
      double position = across.at((left + STRIP / 2.0) / WIDTH);
      double highest = edge.applyAsDouble(position);
      for (int row = 0, start = -1; row <= HEIGHT; row++) {
        double height = up.at((row + 0.5) / HEIGHT);
        boolean inside =
            row < HEIGHT && height <= highest && figure.applyAsDouble(position, height) >= level;
        if (!inside && start >= 0) {
          path.append(
              "M"
                  + (LEFT + left)
                  + " "
                  + (TOP + HEIGHT - row)
                  + "h"
                  + STRIP
                  + "v"
                  + (row - start)
                  + "h-"
                  + STRIP
                  + "z");
        }
        start = !inside ? -1 : start < 0 ? row : start;
      }
    }
    return path.toString();
  }

  private double x(double position) {
    return LEFT + WIDTH * across.share(position);
  }

  private double y(double height) {
    return TOP + HEIGHT * (1 - up.share(height));
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}

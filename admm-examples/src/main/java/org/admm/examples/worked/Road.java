package org.admm.examples.worked;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The centre line of a synthetic road: straight, a left hairpin, a right bend, and straight. */
final class Road {
  /** A point of the line, in metres, and its direction in radians. */
  record Pose(double x, double y, double heading) {
    /** Returns how far a point lies to the left of the line's tangent here. */
    double offsetOf(double otherX, double otherY) {
      return Math.cos(heading) * (otherY - y) - Math.sin(heading) * (otherX - x);
    }
  }

  private static final double SPACING = 0.1;

  private final List<Pose> line = new ArrayList<>(List.of(new Pose(0, 0, 0)));

  Road() {
    extend(30, 0);
    extend(8 * Math.PI, 1 / 8.0);
    extend(6 * Math.PI, -1 / 12.0);
    extend(60, 0);
  }

  /** Returns the line so many metres beyond where it is nearest to a point. */
  Pose ahead(double x, double y, double metres) {
    Pose nearest =
        Collections.min(
            line, Comparator.comparingDouble(p -> (p.x - x) * (p.x - x) + (p.y - y) * (p.y - y)));
    int index = line.indexOf(nearest) + (int) Math.round(metres / SPACING);
    return line.get(Math.min(index, line.size() - 1));
  }

  private void extend(double metres, double curvature) {
    int pieces = (int) Math.ceil(metres / SPACING);
    double length = metres / pieces;
    for (int piece = 0; piece < pieces; piece++) {
      Pose last = line.get(line.size() - 1);
      double middle = last.heading + curvature * length / 2;
      line.add(
          new Pose(
              last.x + length * Math.cos(middle),
              last.y + length * Math.sin(middle),
              last.heading + curvature * length));
    }
  }
}

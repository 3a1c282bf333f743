package org.admm.phev.io.internal.repair;

import org.admm.core.io.internal.Refusal;
import org.admm.phev.io.internal.cell.Notes;
import org.admm.phev.io.internal.column.Numbers;
import org.admm.phev.io.internal.column.TimeAxis;
import org.admm.phev.io.internal.table.Table;

/** The distance and the speed along a series of positions. */
public final class Track {
  /** The WGS 84 ellipsoid. */
  private static final double EQUATORIAL_RADIUS = 6_378_137;

  private static final double ECCENTRICITY_SQUARED = 6.694_379_990_14e-3;

  /** Receivers fix about once a second, and rows in between repeat the position. */
  private static final double SHORTEST_INTERVAL = 0.9;

  /** In m/s. A position that takes this speed to reach is a false fix. */
  private static final double TOP_SPEED = 100;

  /** Metres along the way, and its parts towards north and east. */
  private final Series odometer;

  private final Series northing;
  private final Series easting;

  private record Move(double north, double east) {}

  public Track(Table table, TimeAxis time, Numbers latitudes, Numbers longitudes, Notes notes) {
    double[] north = degrees(latitudes, 90);
    double[] east = degrees(longitudes, 360);
    for (int row = 0; row < north.length; row++) {
      // Receivers write 0, 0 until they have a fix.
      if (Double.isNaN(east[row]) || (north[row] == 0 && east[row] == 0)) {
        north[row] = Double.NaN;
      }
    }
    Series fixes = TimeOrder.forwards(Series.of(table, time.seconds(), north), notes);
    odometer = fixes.empty();
    northing = fixes.empty();
    easting = fixes.empty();
    double metres = 0;
    double repeated = 0;
    double northMetres = 0;
    double eastMetres = 0;
    for (int i = 0, last = 0; i < fixes.size(); i++) {
      int from = fixes.row(last);
      int to = fixes.row(i);
      double seconds = fixes.time(i) - fixes.time(last);
      Move move = move(north[from], east[from], north[to], east[to]);
      double step = Math.hypot(move.north(), move.east());
      if (i > 0 && fixes.interval(i) == 0) {
        notes.warn("dropped a position at a repeated time", fixes.placeAndTime(i));
      } else if (i > 0
          && seconds >= SHORTEST_INTERVAL
          && step > TOP_SPEED * (seconds + Math.min(repeated, Steps.LONGEST_HOLD))) {
        notes.warn("dropped a position that is an impossible spike", fixes.placeAndTime(i));
        // When the jump comes straight after the first fix, that may be the false one.
        last = odometer.size() == 1 ? i : last;
      } else if (i == 0 || seconds >= SHORTEST_INTERVAL) {
        metres += step;
        repeated = step == 0 && metres > 0 ? repeated + seconds : 0;
        northMetres += move.north();
        eastMetres += move.east();
        odometer.add(fixes.time(i), metres, to);
        northing.add(fixes.time(i), northMetres, to);
        easting.add(fixes.time(i), eastMetres, to);
        last = i;
      }
    }
    if (odometer.size() < 2) {
      throw new Refusal("has fewer than two usable positions with a time");
    }
  }

  public Series odometer() {
    return odometer;
  }

  public double metres() {
    return odometer.value(odometer.size() - 1);
  }

  public Series speeds(Smoothing smoothing) {
    return smoothing.ofTrack(rates(odometer), new Steps(northing, easting));
  }

  /** Returns central differences, whose integral is the distance, and one-sided ones at a gap. */
  static Series rates(Series odometer) {
    double longest = Gaps.longestInterval(odometer);
    Series speeds = odometer.empty();
    for (int i = 0; i < odometer.size(); i++) {
      int from = i > 0 && odometer.interval(i) <= longest ? i - 1 : i;
      int to = i + 1 < odometer.size() && odometer.interval(i + 1) <= longest ? i + 1 : i;
      if (from == to) {
        from = Math.max(i - 1, 0);
        to = Math.min(i + 1, odometer.size() - 1);
      }
      double metres = odometer.value(to) - odometer.value(from);
      speeds.add(
          odometer.time(i), metres / (odometer.time(to) - odometer.time(from)), odometer.row(i));
    }
    return speeds;
  }

  private static double[] degrees(Numbers numbers, double limit) {
    double[] degrees = numbers.checked().clone();
    for (int row = 0; row < degrees.length; row++) {
      if (Math.abs(degrees[row]) > limit) {
        throw numbers.fault(row, "is not a position in degrees");
      }
    }
    return degrees;
  }

  /** Returns the metres between nearby points, by the two radii of curvature between them. */
  private static Move move(double north, double east, double toNorth, double toEast) {
    double latitude = Math.toRadians((north + toNorth) / 2);
    double flattening = 1 - ECCENTRICITY_SQUARED * Math.pow(Math.sin(latitude), 2);
    double across = EQUATORIAL_RADIUS / Math.sqrt(flattening);
    double along = across * (1 - ECCENTRICITY_SQUARED) / flattening;
    return new Move(
        along * Math.toRadians(toNorth - north),
        across * Math.cos(latitude) * Math.toRadians(Math.IEEEremainder(toEast - east, 360)));
  }
}

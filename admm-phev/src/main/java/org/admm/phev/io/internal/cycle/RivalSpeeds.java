package org.admm.phev.io.internal.cycle;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.admm.core.io.internal.Refusal;
import org.admm.phev.io.internal.cell.Notes;
import org.admm.phev.io.internal.cell.Unit;
import org.admm.phev.io.internal.column.Numbers;
import org.admm.phev.io.internal.column.SpeedUnits;
import org.admm.phev.io.internal.column.TimeAxis;
import org.admm.phev.io.internal.repair.Series;
import org.admm.phev.io.internal.repair.Smoothing;
import org.admm.phev.io.internal.repair.TimeOrder;
import org.admm.phev.io.internal.repair.Track;
import org.admm.phev.io.internal.repair.Witness;
import org.admm.phev.io.internal.table.Table;
import org.jspecify.annotations.Nullable;

/** Holds a log's columns of speed against each other and its positions, since one may stall. */
final class RivalSpeeds {
  /** A dispute over a smaller share of the distance overrules no heading, and draws no warning. */
  private static final double NEGLIGIBLE = 0.02;

  /** A column's speeds, or without one those of the positions. */
  private record Source(@Nullable Numbers column, Witness witness) {
    String name() {
      return column == null ? "the positions" : column.column().toString();
    }
  }

  private final Table table;
  private final TimeAxis time;
  private final @Nullable Unit givenUnit;
  private final List<Source> sources = new ArrayList<>();

  RivalSpeeds(Table table, TimeAxis time, @Nullable Unit givenUnit) {
    this.table = table;
    this.time = time;
    this.givenUnit = givenUnit;
  }

  /**
   * Returns the first column, unless the others and the positions speak for another.
   *
   * @param positions the latitudes and the longitudes, if the table has both
   */
  Numbers choose(List<Numbers> columns, List<Numbers> positions, Notes notes) {
    Numbers favourite = columns.get(0);
    if ((columns.size() == 1 && positions.size() < 2) || !add(favourite)) {
      return favourite;
    }
    columns.stream().skip(1).filter(this::canStandIn).forEach(this::add);
    if (positions.size() == 2) {
      addTrack(positions.get(0), positions.get(1));
    }
    Source first = sources.get(0);
    Source best =
        sources.stream()
            .filter(source -> source.column() != null)
            .min(Comparator.comparingDouble(this::disputedShare))
            .filter(source -> disputedShare(source) < disputedShare(first) - NEGLIGIBLE)
            .orElse(first);
    if (!best.equals(first)) {
      notes.warn(
          "%s stalls or strays from %s, so the speed is read from %s; --speed-column chooses another"
              .formatted(first.name(), opponents(first), best.name()));
    } else if (disputedShare(first) > NEGLIGIBLE) {
      notes.warn(
          "read the speed from %s, which at times is far from %s; --speed-column chooses another, or none for positions"
              .formatted(first.name(), opponents(first)));
    }
    return best.column() == null ? favourite : best.column();
  }

  /** A unit that the user gave is that of whichever column is read. */
  private boolean canStandIn(Numbers rival) {
    Unit stated = rival.statedUnit(Unit.Kind.SPEED);
    return rival.largest() > 0
        && !rival.column().heading().isDerived()
        && (givenUnit == null || stated == null || stated == givenUnit);
  }

  /** Returns whether the column could be read. Its faults are reported only if it is chosen. */
  private boolean add(Numbers column) {
    try {
      Unit unit = new SpeedUnits(table, givenUnit, new Notes()).of(column, null);
      Series speeds = TimeOrder.quietly(Series.of(table, time.seconds(), column.inSi(unit)));
      return sources.add(new Source(column, new Witness(speeds)));
    } catch (Refusal unreadable) {
      return false;
    }
  }

  private void addTrack(Numbers latitudes, Numbers longitudes) {
    try {
      var track = new Track(table, time, latitudes, longitudes, new Notes());
      Series speeds = track.speeds(new Smoothing(Smoothing.AUTOMATIC, new Notes()));
      sources.add(new Source(null, new Witness(speeds)));
    } catch (Refusal unreadable) {
      // A log with speeds needs no positions, so their faults do not refuse it.
    }
  }

  /** Returns the mean, over the other sources, of the share of the distance that they dispute. */
  private double disputedShare(Source source) {
    return sources.stream()
        .filter(other -> !other.equals(source))
        .mapToDouble(other -> disputedShare(source, other))
        .average()
        .orElse(0);
  }

  private static double disputedShare(Source source, Source other) {
    double metres = Math.max(source.witness().metres(), other.witness().metres());
    return source.witness().disputedMetres(other.witness()) / Math.max(1, metres);
  }

  private String opponents(Source source) {
    return sources.stream()
        .filter(other -> disputedShare(source, other) > NEGLIGIBLE)
        .map(Source::name)
        .collect(Collectors.joining(" and "));
  }
}

package org.admm.phev.io;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.admm.core.io.DataFileException;
import org.admm.core.io.internal.FileWork;
import org.admm.core.io.internal.Refusal;
import org.admm.core.io.internal.Source;
import org.admm.phev.io.internal.cell.Notes;
import org.admm.phev.io.internal.map.MapReader;
import org.admm.phev.io.internal.map.MapTerms;
import org.admm.phev.io.internal.map.MapUnit;
import org.admm.phev.io.internal.map.Quantity;
import org.admm.phev.vehicle.MachineMap;
import org.admm.phev.vehicle.MappedVehicle;
import org.admm.phev.vehicle.TorqueLimit;
import org.jspecify.annotations.Nullable;

/**
 * The map of an engine or a motor, from a text table or a workbook. A fault is a {@link
 * DataFileException}, and a stream is left open. Messages name an option as a vehicle file does.
 */
public final class MapFile {
  private static final FileWork WORK = new FileWork(DataFileException::new);

  /** The machine, and what its table may leave open. Immutable. */
  public static final class Options {
    private final MapTerms terms;
    private final @Nullable String sheet;

    Options(MapTerms terms, @Nullable String sheet) {
      this.terms = terms;
      this.sheet = sheet;
    }

    /** Asks for a map in grams of fuel per second. */
    public static Options ofEngine(TorqueLimit limit, MappedVehicle.Fuel fuel) {
      return new Options(MapTerms.of(limit, Objects.requireNonNull(fuel)), null);
    }

    /** Asks for a map of efficiencies. */
    public static Options ofMotor(TorqueLimit limit) {
      return new Options(MapTerms.of(limit, null), null);
    }

    /** Chooses a sheet of a workbook, by its name or its number from 1. */
    public Options withSheet(String sheet) {
      return new Options(terms, sheet);
    }

    /** Chooses the values among long rows, by their heading or their number from 1. */
    public Options withColumn(String column) {
      return with(terms.units(), terms.rows(), column, terms.mirrored());
    }

    /**
     * States the unit of the speeds, the torques or the values, such as {@code rpm} or {@code
     * g/kWh}, for a table that does not.
     *
     * @throws IllegalArgumentException if it is no such unit
     */
    public Options withUnit(String symbol) {
      List<Quantity> of = new ArrayList<>(List.of(Quantity.SPEED, Quantity.TORQUE));
      of.addAll(MapTerms.measures(terms.fuel() != null));
      MapUnit unit =
          MapUnit.named(symbol, of)
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          Refusal.quote(symbol) + " is none of " + MapUnit.symbols(of)));
      List<MapUnit> units = new ArrayList<>(terms.units());
      units.removeIf(unit::measuresTheSameAs);
      units.add(unit);
      return with(units, terms.rows(), terms.column(), terms.mirrored());
    }

    /** States whether the rows of a grid are speeds, or else torques. */
    public Options withSpeedsInRows(boolean speeds) {
      Quantity rows = speeds ? Quantity.SPEED : Quantity.TORQUE;
      return with(terms.units(), rows, terms.column(), terms.mirrored());
    }

    /**
     * States that a motor generates as efficiently as it drives.
     *
     * @throws IllegalArgumentException for an engine
     */
    public Options mirrored() {
      if (terms.fuel() != null) {
        throw new IllegalArgumentException("only a motor's map can be mirrored");
      }
      return with(terms.units(), terms.rows(), terms.column(), true);
    }

    private Options with(
        List<MapUnit> units, @Nullable Quantity rows, @Nullable String column, boolean mirrored) {
      return new Options(
          new MapTerms(terms.limit(), terms.fuel(), units, rows, column, mirrored), sheet);
    }
  }

  private final String name;
  private final Notes notes = new Notes();
  private final MachineMap map;

  private MapFile(Source source, Options options) {
    name = source.name();
    map = MapReader.read(source, options.sheet, options.terms, notes);
  }

  /** Reads a file, whose format is told from its content. */
  public static MapFile read(Path file, Options options) {
    return read(new Source(file), options);
  }

  /** Reads a stream to its end. The name stands for it in messages. */
  public static MapFile read(InputStream in, String name, Options options) {
    return read(new Source(in, name), options);
  }

  private static MapFile read(Source source, Options options) {
    return WORK.on(source.name(), () -> new MapFile(source, options));
  }

  /** Returns the map. */
  public MachineMap map() {
    return map;
  }

  /** Returns the path as it was given, or the name that came with a stream. */
  public String name() {
    return name;
  }

  /** Returns, for people, where the speeds, torques and values stand, and in which units. */
  public Map<String, String> readAs() {
    return Collections.unmodifiableMap(notes.facts());
  }

  /** Returns what was assumed or repaired. */
  public List<FileWarning> warnings() {
    return FileWarning.of(name, notes.warnings());
  }
}

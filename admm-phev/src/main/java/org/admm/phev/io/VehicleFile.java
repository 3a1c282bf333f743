package org.admm.phev.io;

import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.admm.core.io.DataFileException;
import org.admm.core.io.internal.FileWork;
import org.admm.core.io.internal.JsonInput;
import org.admm.core.io.internal.Source;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.io.internal.format.TextFiles;
import org.admm.phev.trip.Trip;
import org.admm.phev.vehicle.Hybrid;
import org.admm.phev.vehicle.MappedVehicle;
import org.admm.phev.vehicle.Vehicle;

/**
 * A vehicle file, with the tables that it names. Every method that reads or writes reports a fault
 * as a {@link DataFileException}, and leaves a stream open.
 */
public final class VehicleFile {
  private static final FileWork WORK = new FileWork(DataFileException::new);
  private static final int MAX_MEGABYTES = 1;

  private final Hybrid vehicle;
  private final Map<String, MapFile> tables;
  private final List<FileWarning> warnings;

  private VehicleFile(Source source) {
    String text = TextFiles.decode(source.bytes(MAX_MEGABYTES));
    var root = new JsonSection("", JsonInput.tree(text));
    String name = source.file().map(Path::getFileName).map(Path::toString).orElse(source.name());
    var maps = new MapField(source);
    double version = root.number("version");
    if (version == 1) {
      vehicle = CurveVehicleFile.read(root, name);
    } else if (version == 2 || version == 3) {
      vehicle = MappedVehicleFile.read(root, name, maps);
    } else {
      throw root.fault(
          "version", "is " + CurveVehicleFile.plain(version) + "; only 1, 2 and 3 are known");
    }
    tables = Collections.unmodifiableMap(maps.tables);
    warnings = List.copyOf(maps.warnings);
  }

  /** Reads a file of any version. The path of a table is taken from the file's folder. */
  public static VehicleFile read(Path file) {
    return read(new Source(file));
  }

  /** Reads a stream, whose maps must be inline. The name stands for it in messages. */
  public static VehicleFile read(InputStream in, String name) {
    return read(new Source(in, name));
  }

  private static VehicleFile read(Source source) {
    return WORK.on(source.name(), () -> new VehicleFile(source));
  }

  /** Writes a file that is laid out for a person to edit. If that fails, what was there stays. */
  public static void write(Vehicle vehicle, Path file) {
    WORK.write(file, out -> out.write(CurveVehicleFile.text(vehicle)));
  }

  /** The same, to a stream. */
  public static void write(Vehicle vehicle, Writer out) {
    WORK.write(out, text -> text.write(CurveVehicleFile.text(vehicle)));
  }

  /**
   * The same, for a vehicle with maps, which are written inline. It is version 2 if that can hold
   * it.
   */
  public static void write(MappedVehicle vehicle, Path file) {
    WORK.write(file, out -> out.write(MappedVehicleText.of(vehicle)));
  }

  /** The same, to a stream. */
  public static void write(MappedVehicle vehicle, Writer out) {
    WORK.write(out, text -> text.write(MappedVehicleText.of(vehicle)));
  }

  /** Starts a trip of this vehicle, on its maps if it has them. */
  public Trip.Builder trip(DriveCycle cycle) {
    return Trip.builder(vehicle, cycle);
  }

  /** Returns the vehicle, of either kind. */
  public Hybrid hybrid() {
    return vehicle;
  }

  /** Returns the vehicle, or only the outline of one that has {@link #mapped maps}. */
  public Vehicle vehicle() {
    return vehicle instanceof MappedVehicle mapped ? mapped.withoutMaps() : (Vehicle) vehicle;
  }

  /** Returns the vehicle, if it has maps. */
  public Optional<MappedVehicle> mapped() {
    return vehicle instanceof MappedVehicle mapped ? Optional.of(mapped) : Optional.empty();
  }

  /**
   * Returns the maps that were read from tables, by the name of their field. A generator's is
   * {@code generator.efficiencyMap}.
   */
  public Map<String, MapFile> tables() {
    return tables;
  }

  /** Returns the warnings of the file and of its tables. */
  public List<FileWarning> warnings() {
    return warnings;
  }
}

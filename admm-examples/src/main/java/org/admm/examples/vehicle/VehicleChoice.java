package org.admm.examples.vehicle;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.admm.examples.cli.BadInputException;
import org.admm.examples.cli.TextTable;
import org.admm.examples.report.page.Numbers;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.io.MapFile;
import org.admm.phev.io.VehicleFile;
import org.admm.phev.trip.Trip;
import org.admm.phev.vehicle.BuiltInVehicle;
import org.admm.phev.vehicle.Hybrid;
import org.admm.phev.vehicle.PowerFit;
import org.admm.phev.vehicle.SyntheticVehicle;
import org.admm.phev.vehicle.Vehicle;
import org.admm.phev.vehicle.VehicleModel;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle as the command line names it.
 *
 * @param id its name, if it is built in
 * @param builtIn which production car it is, if any
 * @param files those that it was read from
 * @param tables the maps that were read from tables, by the name of their field
 */
public record VehicleChoice(
    Hybrid vehicle,
    @Nullable String id,
    @Nullable BuiltInVehicle builtIn,
    List<Path> files,
    Map<String, MapFile> tables) {

  /**
   * The built-in names, for help texts. The synthetic ones are no production cars, so not of "all".
   */
  public static final String NAMES =
      "prius-prime, volt, c-max, sonata, synthetic, synthetic-mild, synthetic-series, synthetic-fuel-cell, synthetic-power-split";

  /** A fit with a larger typical error than this draws a warning. */
  private static final double POOR_FIT = 0.1;

  /** A shorter part of a name is more likely a slip than an abbreviation. */
  private static final int SHORTEST_NAME = 4;

  /** Resolves built-in names, {@code all} and files. One word may list several, with commas. */
  public static List<VehicleChoice> resolve(List<String> words, PrintWriter warnings) {
    List<VehicleChoice> choices = new ArrayList<>();
    for (String word : words) {
      for (String name : Files.exists(Path.of(word)) ? new String[] {word} : word.split(",", -1)) {
        if (name.equals("all")) {
          for (BuiltInVehicle builtIn : BuiltInVehicle.values()) {
            choices.add(of(builtIn));
          }
        } else {
          choices.add(resolveOne(name, warnings));
        }
      }
    }
    return choices;
  }

  /** Starts a trip. On the fits, a production car is as it was released, to give those figures. */
  public Trip.Builder trip(DriveCycle cycle, VehicleModel model) {
    if (model == VehicleModel.FITS && vehicle instanceof Vehicle curves) {
      return Trip.builder(builtIn == null ? curves : builtIn.firstRelease(), cycle).model(model);
    }
    return Trip.builder(vehicle, cycle);
  }

  /** Warns if the paper's quadratics do not suit this vehicle. */
  public void warnOfFits(PrintWriter warnings) {
    if (!(vehicle instanceof Vehicle curves)) {
      warnings.printf(
          "admm: warning: --model fits is ignored for %s, which has maps%n",
          TextTable.printable(vehicle.name()));
    } else if (!files.isEmpty()) {
      warnIfPoor(files.get(0), "engine", curves.fuelFit(), warnings);
      warnIfPoor(files.get(0), "motor", curves.batteryFit(), warnings);
    }
  }

  private static VehicleChoice resolveOne(String name, PrintWriter warnings) {
    if (name.isBlank()) {
      throw new BadInputException("a vehicle's name is empty; the built-in ones are " + NAMES);
    }
    Path file = Path.of(name);
    boolean isFile = Files.exists(file) && !Files.isDirectory(file);

    for (BuiltInVehicle builtIn : BuiltInVehicle.values()) {
      if (name.equals(builtIn.id()) || (!isFile && isPartOfName(name, builtIn))) {
        return of(builtIn);
      }
    }
    for (SyntheticVehicle synthetic : SyntheticVehicle.values()) {
      if (!isFile && name.equalsIgnoreCase(synthetic.id())) {
        return new VehicleChoice(synthetic.vehicle(), synthetic.id(), null, List.of(), Map.of());
      }
    }
    if (!Files.exists(file)) {
      throw new BadInputException(
          file, "no such vehicle file, and the built-in vehicles are " + NAMES);
    }
    VehicleFile read = VehicleFile.read(file);
    read.warnings().forEach(warning -> warnings.println("admm: warning: " + warning));
    Stream<Path> tables = read.tables().values().stream().map(table -> Path.of(table.name()));
    return new VehicleChoice(
        read.hybrid(), null, null, Stream.concat(Stream.of(file), tables).toList(), read.tables());
  }

  private static VehicleChoice of(BuiltInVehicle builtIn) {
    return new VehicleChoice(builtIn.vehicle(), builtIn.id(), builtIn, List.of(), Map.of());
  }

  /** Takes "prius", "cmax" and "Chevrolet Volt" too, but nothing that looks like a file's name. */
  private static boolean isPartOfName(String name, BuiltInVehicle builtIn) {
    String part = squeezed(name);
    return part.length() >= SHORTEST_NAME && squeezed(builtIn.vehicle().name()).contains(part);
  }

  private static String squeezed(String name) {
    return name.toLowerCase(Locale.ROOT).replace(" ", "").replace("-", "").replace("_", "");
  }

  private static void warnIfPoor(Path file, String table, PowerFit fit, PrintWriter warnings) {
    if (fit.rmsError() > POOR_FIT) {
      warnings.printf(
          "admm: warning: %s: a quadratic fits %s.efficiencies poorly: the error is %s%% rms%n",
          file, table, Numbers.fixed(100 * fit.rmsError(), 0));
    }
  }
}

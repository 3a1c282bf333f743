package org.admm.examples.vehicle;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.admm.examples.cli.BadInputException;
import org.admm.examples.report.page.Numbers;
import org.admm.phev.vehicle.BuiltInVehicle;
import org.admm.phev.vehicle.PowerFit;
import org.admm.phev.vehicle.Vehicle;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle as the command line names it.
 *
 * @param vehicle the vehicle
 * @param builtIn which one it is, if it is built in
 * @param file where it was read from otherwise
 */
public record VehicleChoice(
    Vehicle vehicle, @Nullable BuiltInVehicle builtIn, @Nullable Path file) {
  /** The built-in names, for help texts. */
  public static final String NAMES = "prius-prime, volt, c-max, sonata";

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
    if (!Files.exists(file)) {
      throw new BadInputException(
          file, "no such vehicle file, and the built-in vehicles are " + NAMES);
    }
    Vehicle vehicle = VehicleFile.read(file);
    warnIfPoor(file, "engine", vehicle.fuelFit(), warnings);
    warnIfPoor(file, "motor", vehicle.batteryFit(), warnings);
    return new VehicleChoice(vehicle, null, file);
  }

  private static VehicleChoice of(BuiltInVehicle builtIn) {
    return new VehicleChoice(builtIn.vehicle(), builtIn, null);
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

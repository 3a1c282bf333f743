package org.admm.examples.vehicle;

import static org.admm.examples.report.page.Numbers.fixed;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.admm.examples.cli.BadInputException;
import org.admm.examples.cli.ExitCode;
import org.admm.examples.cli.JsonOutput;
import org.admm.examples.cli.TextTable;
import org.admm.examples.cycle.CycleOptions;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.io.VehicleFile;
import org.admm.phev.trip.InfeasibleTripException;
import org.admm.phev.trip.LabelEconomy;
import org.admm.phev.vehicle.BuiltInVehicle;
import org.admm.phev.vehicle.MappedVehicle;
import org.admm.phev.vehicle.Vehicle;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code admm vehicle}. */
@Command(
    name = "vehicle",
    description = "Show how vehicles are modelled, or print one as a file to start from.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "Examples:%n",
    footer = {
      "  admm vehicle volt",
      "  admm vehicle volt --print > mine.json",
      "  admm vehicle synthetic-series --print > series.json"
    })
public final class VehicleCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "NAME|FILE",
      description =
          "Vehicle files, or " + VehicleChoice.NAMES + ", or all (default) for the four real cars.")
  List<String> names = List.of("all");

  @Option(names = "--print", description = "Print one vehicle as a vehicle file.")
  boolean print;

  @Option(
      names = "--city",
      paramLabel = "CYCLE",
      description = "With --highway, give the economy as on an EPA label. The EPA uses the UDDS.")
  @Nullable String city;

  @Option(names = "--highway", paramLabel = "CYCLE", description = "The EPA uses the HWFET.")
  @Nullable String highway;

  @Mixin CycleOptions cycleOptions;

  @Option(names = "--json", description = "Print the result as one JSON object.")
  boolean json;

  private record Row(VehicleChoice choice, @Nullable LabelEconomy economy) {
    double labelMpg() {
      BuiltInVehicle builtIn = choice.builtIn();
      return builtIn == null ? Double.NaN : builtIn.labelMpg();
    }

    double labelKwhPerMile() {
      BuiltInVehicle builtIn = choice.builtIn();
      return builtIn == null ? Double.NaN : builtIn.labelKwhPerMile();
    }
  }

  @Override
  public Integer call() {
    if ((city == null) != (highway == null)) {
      throw new BadInputException("--city and --highway go together");
    }
    PrintWriter out = spec.commandLine().getOut();
    List<VehicleChoice> choices = VehicleChoice.resolve(names, spec.commandLine().getErr());
    if (print) {
      if (choices.size() != 1 || city != null) {
        throw new BadInputException("--print takes one vehicle, such as volt, and no cycles");
      }
      if (choices.get(0).vehicle() instanceof MappedVehicle mapped) {
        VehicleFile.write(mapped, out);
      } else {
        VehicleFile.write((Vehicle) choices.get(0).vehicle(), out);
      }
    } else if (json) {
      List<Row> rows = rows(choices);
      JsonOutput.print(out, root -> root.putObjects("vehicles", rows, VehicleCommand::put));
    } else if (city == null) {
      choices.stream()
          .filter(choice -> choice.vehicle() instanceof Vehicle)
          .forEach(choice -> choice.warnOfFits(spec.commandLine().getErr()));
      VehicleFigures.print(out, choices);
    } else {
      printEconomy(out, rows(choices));
    }
    return ExitCode.OK;
  }

  private List<Row> rows(List<VehicleChoice> choices) {
    if (city == null || highway == null) {
      return choices.stream().map(choice -> new Row(choice, null)).toList();
    }
    DriveCycle cityCycle = cycleOptions.load(city, spec.commandLine().getErr());
    DriveCycle highwayCycle = cycleOptions.load(highway, spec.commandLine().getErr());
    List<Row> rows = new ArrayList<>();
    for (VehicleChoice choice : choices) {
      try {
        rows.add(new Row(choice, LabelEconomy.of(choice.vehicle(), cityCycle, highwayCycle)));
      } catch (InfeasibleTripException fault) {
        throw new BadInputException(
            "%s cannot drive both %s and %s: %s"
                .formatted(choice.vehicle().name(), city, highway, fault.getMessage()),
            fault);
      }
    }
    return rows;
  }

  private static void put(JsonOutput json, Row row) {
    VehicleFigures.put(json, row.choice);
    if (row.economy != null) {
      json.put("mpg", row.economy.mpg()).put("labelMpg", row.labelMpg());
      json.put("kwhPerMile", row.economy.kwhPerMile());
      json.put("labelKwhPerMile", row.labelKwhPerMile());
    }
  }

  private static void printEconomy(PrintWriter out, List<Row> rows) {
    var table =
        new TextTable(1, "Vehicle", "mpg", "Label", "Off by", "kWh/mile", "Label", "Off by");
    for (Row row : rows) {
      if (row.economy != null) {
        table.add(
            row.choice.vehicle().name(),
            fixed(row.economy.mpg(), 1),
            fixed(row.labelMpg(), 0),
            offBy(row.economy.mpg() / row.labelMpg()),
            fixed(row.economy.kwhPerMile(), 3),
            fixed(row.labelKwhPerMile(), 2),
            offBy(row.economy.kwhPerMile() / row.labelKwhPerMile()));
      }
    }
    table.print(out);
  }

  private static String offBy(double ratio) {
    String percent = fixed(100 * (ratio - 1), 1);
    return Double.isFinite(ratio) ? (ratio > 1 ? "+" : "") + percent + "%" : percent;
  }
}

package org.admm.examples.cycle;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.admm.examples.cli.ExitCode;
import org.admm.examples.cli.JsonOutput;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.cycle.Gap;
import org.admm.phev.io.CycleFile;
import org.admm.phev.io.FileWarning;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code admm cycle}: shows how a drive-cycle file was read. */
@Command(
    name = "cycle",
    description = "Show how a drive cycle is read: columns, units and gaps.",
    sortOptions = false,
    footerHeading = "Examples:%n",
    footer = {"  admm cycle nedc", "  admm cycle log.csv --speed-unit km/h"})
public final class CycleCommand implements Callable<Integer> {
  private static final int GAPS_SHOWN = 10;

  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description = "A table as text or .xlsx, a GPX or NMEA log, or nedc.")
  String file;

  @Mixin CycleOptions options;

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  private record Reading(
      DriveCycle cycle,
      Map<String, String> facts,
      List<Gap> gaps,
      List<String> warnings,
      double smoothingSeconds) {
    static Reading of(CycleFile file) {
      List<String> warnings = file.warnings().stream().map(FileWarning::detail).toList();
      return new Reading(
          file.cycle(), file.readAs(), file.gaps(), warnings, file.smoothingSeconds());
    }

    static Reading builtIn() {
      return new Reading(DriveCycle.nedc(), Map.of("format", "built in"), List.of(), List.of(), 0);
    }
  }

  @Override
  public Integer call() {
    Reading reading =
        options
            .read(file, spec.commandLine().getErr())
            .map(Reading::of)
            .orElseGet(Reading::builtIn);
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      JsonOutput.print(out, fields -> putFields(fields, reading));
    } else {
      printSummary(out, reading);
    }
    return ExitCode.OK;
  }

  private static void putFields(JsonOutput json, Reading reading) {
    DriveCycle cycle = reading.cycle();
    json.put("durationSeconds", cycle.durationSeconds())
        .put("distanceKm", cycle.distanceMetres() / 1000)
        .put("maxSpeedKmh", 3.6 * cycle.topSpeed())
        .put("climbMetres", cycle.climbMetres())
        .put("parkedSeconds", seconds(cycle, cycle::parked))
        .put("zeroEmissionSeconds", seconds(cycle, cycle::zeroEmission))
        .put("pluggedSeconds", seconds(cycle, step -> cycle.chargerKw(step) > 0))
        .put("smoothingSeconds", reading.smoothingSeconds())
        .putObject("readAs", facts -> reading.facts().forEach(facts::put))
        .putObjects(
            "gaps",
            reading.gaps(),
            (entry, gap) ->
                entry
                    .put("startSeconds", gap.start())
                    .put("seconds", gap.seconds())
                    .put("kind", gap.kind()))
        .putStrings("warnings", reading.warnings());
  }

  private void printSummary(PrintWriter out, Reading reading) {
    DriveCycle cycle = reading.cycle();
    out.println(file);
    reading.facts().forEach((topic, fact) -> line(out, topic, fact));
    long parked = seconds(cycle, cycle::parked);
    line(
        out,
        "duration",
        cycle.durationSeconds() + " s" + (parked > 0 ? ", " + parked + " s of it parked" : ""));
    line(out, "distance", String.format(Locale.ROOT, "%.3f km", cycle.distanceMetres() / 1000));
    line(out, "top speed", String.format(Locale.ROOT, "%.1f km/h", 3.6 * cycle.topSpeed()));
    line(out, "climb", String.format(Locale.ROOT, "%.1f m", cycle.climbMetres()));
    if (reading.facts().containsKey("route")) {
      line(out, "zones", seconds(cycle, cycle::zeroEmission) + " s with the engine off");
      line(out, "plugs", seconds(cycle, step -> cycle.chargerKw(step) > 0) + " s");
    }
    List<Gap> gaps = reading.gaps();
    String cut =
        gaps.size() > GAPS_SHOWN
            ? "; the longest " + GAPS_SHOWN + " follow, and --json lists all"
            : "";
    line(out, "gaps", gaps.isEmpty() ? "none" : gaps.size() + cut);
    gaps.stream()
        .sorted(Comparator.comparingDouble(gap -> -gap.seconds()))
        .limit(GAPS_SHOWN)
        .sorted(Comparator.comparingDouble(Gap::start))
        .forEach(gap -> line(out, "", describe(gap)));
  }

  private static String describe(Gap gap) {
    String kind = gap.kind().name().toLowerCase(Locale.ROOT);
    return String.format(
        Locale.ROOT,
        "%.0f s from %.0f s, before %s: %s",
        gap.seconds(),
        gap.start(),
        gap.place(),
        kind);
  }

  private static void line(PrintWriter out, String topic, String text) {
    out.printf("  %-10s %s%n", topic, text);
  }

  private static long seconds(DriveCycle cycle, IntPredicate counts) {
    return IntStream.range(0, cycle.durationSeconds()).filter(counts).count();
  }
}

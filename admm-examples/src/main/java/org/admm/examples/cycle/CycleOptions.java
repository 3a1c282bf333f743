package org.admm.examples.cycle;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BiFunction;
import org.admm.examples.cli.BadInputException;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.io.CycleFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that settle what a drive-cycle file leaves open. A picocli mixin. */
public final class CycleOptions {
  private static final String BUILT_IN = "nedc";
  private static final String AUTOMATIC = "auto";

  @Option(
      names = "--speed-unit",
      paramLabel = "UNIT",
      description = "The unit of the speeds: m/s, km/h or mph.")
  @Nullable String speedUnit;

  @Option(
      names = "--time-unit",
      paramLabel = "UNIT",
      description = "The unit of times that are plain numbers, such as s or ms.")
  @Nullable String timeUnit;

  @Option(
      names = "--grade-unit",
      paramLabel = "UNIT",
      description = "fraction, percent or degrees for a grade; m or ft for an elevation.")
  @Nullable String gradeUnit;

  @Option(
      names = "--time-column",
      paramLabel = "COLUMN",
      description = "A heading, a number from 1, or none for one row per second.")
  @Nullable String timeColumn;

  @Option(
      names = "--speed-column",
      paramLabel = "COLUMN",
      description = "A heading, a number from 1, or none to use the positions.")
  @Nullable String speedColumn;

  @Option(
      names = "--grade-column",
      paramLabel = "COLUMN",
      description = "The grade or elevation: a heading, a number from 1, or none for a level road.")
  @Nullable String gradeColumn;

  @Option(
      names = "--sheet",
      paramLabel = "SHEET",
      description = "The sheet of a workbook: a name, or a number from 1.")
  @Nullable String sheet;

  @Option(
      names = "--smooth",
      paramLabel = "SECONDS",
      description =
          "Average a file's speeds over this time, or off. Default: auto, which smooths only held values and noise.")
  String smooth = AUTOMATIC;

  /**
   * Returns the built-in cycle of this name or reads this file, and prints any warnings.
   *
   * @throws BadInputException if the file cannot be read as a cycle
   */
  public DriveCycle load(String nameOrFile, PrintWriter warnings) {
    return read(nameOrFile, warnings).map(CycleFile::cycle).orElseGet(DriveCycle::nedc);
  }

  /** Returns nothing for the built-in cycle. */
  Optional<CycleFile> read(String nameOrFile, PrintWriter warnings) {
    CycleFile.Options options = options();
    if (nameOrFile.equalsIgnoreCase(BUILT_IN)) {
      return Optional.empty();
    }
    Path file = Path.of(nameOrFile);
    if (nameOrFile.matches("[\\w-]*") && !Files.isRegularFile(file)) {
      throw new BadInputException(file, "no such file, and the only built-in cycle is " + BUILT_IN);
    }
    CycleFile read = CycleFile.read(file, options);
    read.warnings().forEach(warning -> warnings.println("warning: " + warning));
    return Optional.of(read);
  }

  private CycleFile.Options options() {
    var options = CycleFile.Options.defaults();
    options = with(options, "--speed-unit", speedUnit, CycleFile.Options::withSpeedUnit);
    options = with(options, "--time-unit", timeUnit, CycleFile.Options::withTimeUnit);
    options = with(options, "--grade-unit", gradeUnit, CycleFile.Options::withGradeUnit);
    options = with(options, "--time-column", timeColumn, CycleFile.Options::withTimeColumn);
    options = with(options, "--speed-column", speedColumn, CycleFile.Options::withSpeedColumn);
    options = with(options, "--grade-column", gradeColumn, CycleFile.Options::withGradeColumn);
    options = with(options, "--sheet", sheet, CycleFile.Options::withSheet);
    return with(options, "--smooth", smooth, CycleOptions::withSmoothing);
  }

  private static CycleFile.Options with(
      CycleFile.Options options,
      String flag,
      @Nullable String value,
      BiFunction<CycleFile.Options, String, CycleFile.Options> change) {
    try {
      return value == null ? options : change.apply(options, value);
    } catch (IllegalArgumentException fault) {
      throw new BadInputException(flag + ": " + fault.getMessage(), fault);
    }
  }

  private static CycleFile.Options withSmoothing(CycleFile.Options options, String text) {
    if (text.equalsIgnoreCase(AUTOMATIC)) {
      return options;
    }
    String seconds = text.matches("(?i)off|none") ? "0" : text;
    if (!seconds.matches("\\d+(\\.\\d+)?")) {
      throw new IllegalArgumentException("it must be auto, off, or seconds");
    }
    return options.withSmoothing(Double.parseDouble(seconds));
  }
}

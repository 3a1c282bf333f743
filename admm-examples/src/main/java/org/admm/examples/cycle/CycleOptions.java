package org.admm.examples.cycle;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.admm.core.io.internal.Refusal;
import org.admm.examples.cli.BadInputException;
import org.admm.examples.cycle.cell.Unit;
import org.admm.examples.cycle.column.Choices;
import org.admm.examples.cycle.repair.Smoothing;
import org.admm.phev.cycle.DriveCycle;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags that settle what a drive-cycle file leaves open. A picocli mixin. */
public final class CycleOptions {
  private static final String BUILT_IN = "nedc";

  @Option(
      names = "--speed-unit",
      paramLabel = "UNIT",
      converter = SpeedUnit.class,
      description = "The unit of the speeds: m/s, km/h or mph.")
  @Nullable Unit speedUnit;

  @Option(
      names = "--time-unit",
      paramLabel = "UNIT",
      converter = TimeUnit.class,
      description = "The unit of times that are plain numbers, such as s or ms.")
  @Nullable Unit timeUnit;

  @Option(
      names = "--grade-unit",
      paramLabel = "UNIT",
      converter = GradeUnit.class,
      description = "fraction, percent or degrees for a grade; m or ft for an elevation.")
  @Nullable Unit gradeUnit;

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
      converter = Width.class,
      description =
          "Average a file's speeds over this time, or off. Default: auto, which smooths only held values and noise.")
  double smooth = Smoothing.AUTOMATIC;

  /**
   * Returns the built-in cycle of this name or reads this file, and prints any warnings.
   *
   * @throws BadInputException if the file cannot be read as a cycle
   */
  public DriveCycle load(String nameOrFile, PrintWriter warnings) {
    return read(nameOrFile, warnings).cycle();
  }

  Reading read(String nameOrFile, PrintWriter warnings) {
    if (nameOrFile.equalsIgnoreCase(BUILT_IN)) {
      return new Reading(DriveCycle.nedc(), Map.of("format", "built in"), List.of(), List.of(), 0);
    }
    Path file = Path.of(nameOrFile);
    if (nameOrFile.matches("[\\w-]*") && !Files.isRegularFile(file)) {
      throw new BadInputException(file, "no such file, and the only built-in cycle is " + BUILT_IN);
    }
    Reading reading = CycleReader.read(file, this);
    reading.warnings().forEach(warning -> warnings.println("warning: " + file + ": " + warning));
    return reading;
  }

  Choices choices() {
    return new Choices(timeColumn, speedColumn, gradeColumn, timeUnit, speedUnit);
  }

  private static Unit unit(String text, Unit.Kind... kinds) {
    Unit unit = Unit.spelled(text);
    if (unit == null || !List.of(kinds).contains(unit.kind())) {
      throw new TypeConversionException(Refusal.quote(text) + " is none of " + Unit.symbols(kinds));
    }
    return unit;
  }

  static final class Width implements ITypeConverter<Double> {
    private static final int WIDEST = 600;

    @Override
    public Double convert(String text) {
      if (text.equalsIgnoreCase("auto")) {
        return Smoothing.AUTOMATIC;
      }
      String seconds = text.matches("(?i)off|none") ? "0" : text;
      if (!seconds.matches("\\d+(\\.\\d+)?") || Double.parseDouble(seconds) > WIDEST) {
        throw new TypeConversionException(
            Refusal.quote(text) + " is none of auto, off, or seconds from 0 to " + WIDEST);
      }
      return Double.valueOf(seconds);
    }
  }

  static final class SpeedUnit implements ITypeConverter<Unit> {
    @Override
    public Unit convert(String text) {
      return unit(text, Unit.Kind.SPEED);
    }
  }

  static final class TimeUnit implements ITypeConverter<Unit> {
    @Override
    public Unit convert(String text) {
      return unit(text, Unit.Kind.TIME);
    }
  }

  static final class GradeUnit implements ITypeConverter<Unit> {
    @Override
    public Unit convert(String text) {
      return unit(text, Unit.Kind.GRADE, Unit.Kind.HEIGHT);
    }
  }
}

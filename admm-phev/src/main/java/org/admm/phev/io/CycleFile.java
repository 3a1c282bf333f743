package org.admm.phev.io;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.admm.core.io.DataFileException;
import org.admm.core.io.internal.FileWork;
import org.admm.core.io.internal.Refusal;
import org.admm.core.io.internal.Source;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.cycle.Gap;
import org.admm.phev.io.internal.cell.Unit;
import org.admm.phev.io.internal.column.Choices;
import org.admm.phev.io.internal.cycle.CycleReader;
import org.admm.phev.io.internal.cycle.Reading;
import org.admm.phev.io.internal.repair.Smoothing;
import org.jspecify.annotations.Nullable;

/**
 * A drive cycle from a text table, a workbook, or a GPX or NMEA log, and how it was read. A fault
 * is a {@link DataFileException}, and a stream is left open. Messages name an option as the command
 * line does: {@code --speed-unit} is {@link Options#withSpeedUnit}.
 */
public final class CycleFile {
  private static final FileWork WORK = new FileWork(DataFileException::new);

  /**
   * Settles what a file leaves open. Immutable. A column is named by its heading, its number from
   * 1, or {@code none}. A value that makes no sense is an {@link IllegalArgumentException}.
   */
  public static final class Options {
    private static final int WIDEST_SMOOTHING = 600;

    private @Nullable String timeColumn;
    private @Nullable String speedColumn;
    private @Nullable String gradeColumn;
    private @Nullable Unit timeUnit;
    private @Nullable Unit speedUnit;
    private @Nullable Unit gradeUnit;
    private @Nullable String sheet;
    private double smooth = Smoothing.AUTOMATIC;

    private Options() {}

    /** Leaves every choice to the reader. */
    public static Options defaults() {
      return new Options();
    }

    /** Names the times; {@code none} says that each row is one second. */
    public Options withTimeColumn(String column) {
      return with(copy -> copy.timeColumn = column);
    }

    /** Names the speeds; {@code none} takes them from the positions. */
    public Options withSpeedColumn(String column) {
      return with(copy -> copy.speedColumn = column);
    }

    /** Names the grade or the elevation; {@code none} drives a level road. */
    public Options withGradeColumn(String column) {
      return with(copy -> copy.gradeColumn = column);
    }

    /** States the unit of times that are plain numbers, such as {@code ms}. */
    public Options withTimeUnit(String symbol) {
      return with(copy -> copy.timeUnit = unit(symbol, Unit.Kind.TIME));
    }

    /** States the unit of the speeds, such as {@code km/h}. */
    public Options withSpeedUnit(String symbol) {
      return with(copy -> copy.speedUnit = unit(symbol, Unit.Kind.SPEED));
    }

    /**
     * States the unit of a grade, such as {@code percent}, or of an elevation, such as {@code m}.
     */
    public Options withGradeUnit(String symbol) {
      return with(copy -> copy.gradeUnit = unit(symbol, Unit.Kind.GRADE, Unit.Kind.HEIGHT));
    }

    /** Chooses a sheet of a workbook, by its name or its number from 1. */
    public Options withSheet(String name) {
      return with(copy -> copy.sheet = name);
    }

    /**
     * Averages the speeds over up to 600 s; 0 is off. By default only holds and noise are smoothed.
     */
    public Options withSmoothing(double seconds) {
      if (!(seconds >= 0 && seconds <= WIDEST_SMOOTHING)) {
        throw new IllegalArgumentException(
            "the smoothing must be from 0 to " + WIDEST_SMOOTHING + " seconds, but is " + seconds);
      }
      return with(copy -> copy.smooth = seconds);
    }

    private Options with(Consumer<Options> change) {
      var copy = new Options();
      copy.timeColumn = timeColumn;
      copy.speedColumn = speedColumn;
      copy.gradeColumn = gradeColumn;
      copy.timeUnit = timeUnit;
      copy.speedUnit = speedUnit;
      copy.gradeUnit = gradeUnit;
      copy.sheet = sheet;
      copy.smooth = smooth;
      change.accept(copy);
      return copy;
    }

    private Choices choices() {
      return new Choices(
          timeColumn, speedColumn, gradeColumn, timeUnit, speedUnit, gradeUnit, sheet, smooth);
    }

    private static Unit unit(String text, Unit.Kind... kinds) {
      Unit unit = Unit.spelled(text);
      if (unit == null || !List.of(kinds).contains(unit.kind())) {
        throw new IllegalArgumentException(
            Refusal.quote(text) + " is none of " + Unit.symbols(kinds));
      }
      return unit;
    }
  }

  private final String name;
  private final Reading reading;

  private CycleFile(Source source, Options options) {
    name = source.name();
    reading = WORK.on(name, () -> CycleReader.read(source, options.choices()));
  }

  /** Reads a file, whose format is told from its content. */
  public static CycleFile read(Path file) {
    return read(file, Options.defaults());
  }

  /** The same, with options. */
  public static CycleFile read(Path file, Options options) {
    return new CycleFile(new Source(file), options);
  }

  /** Reads a stream to its end. The name stands for it in messages. */
  public static CycleFile read(InputStream in, String name, Options options) {
    return new CycleFile(new Source(in, name), options);
  }

  /** Returns the cycle. */
  public DriveCycle cycle() {
    return reading.cycle();
  }

  /** Returns, for people, where the format, time, speed and grade came from, by those names. */
  public Map<String, String> readAs() {
    return Collections.unmodifiableMap(reading.facts());
  }

  /** Returns the times for which the log has no samples. */
  public List<Gap> gaps() {
    return List.copyOf(reading.gaps());
  }

  /** Returns the width of the average that was taken of the speeds, or 0. */
  public double smoothingSeconds() {
    return reading.smoothingSeconds();
  }

  /** Returns what was assumed or repaired. */
  public List<FileWarning> warnings() {
    return FileWarning.of(name, reading.warnings());
  }
}

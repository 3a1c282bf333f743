package org.admm.examples.cycle;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.admm.examples.cli.TextFiles;
import org.admm.phev.cycle.DriveCycle;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that settle what a drive-cycle file leaves open. A picocli mixin. */
public final class CycleOptions {
  @Option(names = "--speed-unit", paramLabel = "UNIT", description = "m/s, km/h or mph.")
  @Nullable String speedUnit;

  /** Returns the built-in cycle of this name or reads this file, and prints any warnings. */
  public DriveCycle load(String nameOrFile, PrintWriter warnings) {
    if (nameOrFile.equals("nedc")) {
      return DriveCycle.nedc();
    }
    List<String> lines = TextFiles.read(Path.of(nameOrFile), 100).lines().toList();
    if (!lines.get(0).contains("ps,")) {
      throw new IllegalArgumentException(nameOrFile + ": expected seconds, m/s and grade");
    }
    double[][] columns = new double[3][lines.size() - 1];
    for (int row = 1; row < lines.size(); row++) {
      String[] cells = lines.get(row).split(",", -1);
      for (int column = 0; column < 3; column++) {
        columns[column][row - 1] = Double.parseDouble(cells[column]);
      }
    }
    return DriveCycle.fromSamples(columns[0], columns[1], columns[2]);
  }
}

package org.admm.examples;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.admm.core.io.ProblemFile;
import org.admm.examples.bench.problem.BenchProblem;
import org.admm.examples.bench.problem.GeneratedProblems;

/** Runs what users run first, so that the launcher's class-data archive holds all its classes. */
final class ClassTraining {
  private ClassTraining() {}

  public static void main(String[] args) throws IOException {
    var silent = new PrintWriter(Writer.nullWriter());
    Main.run(silent, silent, "trip", "nedc", "--laps=6");
    Main.run(silent, silent, "trip", "nedc", "--laps=6", "--json");
    Path file = Files.createTempFile("admm-training", ".json");
    try {
      for (BenchProblem each : GeneratedProblems.forComparison()) {
        try (Writer out = Files.newBufferedWriter(file)) {
          ProblemFile.write(each.problem(), out);
        }
        Main.run(silent, silent, "solve", file.toString(), "--json");
        Main.run(silent, silent, "solve", file.toString(), "--method=admm");
      }
    } finally {
      Files.delete(file);
    }
  }
}

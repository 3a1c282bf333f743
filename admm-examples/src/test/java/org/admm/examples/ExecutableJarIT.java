package org.admm.examples;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs a copy of the packaged jar, alone in a directory. */
class ExecutableJarIT {
  /** A command, and the lines of output that are shown under it. */
  private static final Pattern COMMAND =
      Pattern.compile("bin/admm ([^#`\\n]+).*\\n((?:[^$`\\n].*\\n)*)");

  @TempDir Path folder;

  @BeforeEach
  void copyJar() throws IOException {
    Files.copy(Path.of("target/admm.jar"), folder.resolve("admm.jar"));
  }

  @Test
  void itPlansATripAndWritesItsReport() throws IOException {
    Run run = java("-jar admm.jar trip nedc --laps 6 --report trip.html --json");

    assertThat(run.exitCode()).as(run.err()).isZero();
    JsonNode result = run.json();
    assertThat(result.get("fuelLitres").asDouble())
        .isPositive()
        .isLessThan(result.at("/baselines/cdcs/fuelLitres").asDouble());
    assertThat(folder.resolve("trip.html")).content().contains("uPlot");
  }

  /** Only files of the repository are laid beside the jar, as in a plain clone. */
  @ParameterizedTest
  @CsvSource({
    "README.md, true",
    "docs/tutorial.md, false",
    "docs/command-line.md, false",
    "docs/drive-cycles.md, true"
  })
  void everyCommandOfAPageWorks(String page, boolean showsStableOutput) throws IOException {
    Path root = Path.of("..");
    List<MatchResult> commands =
        COMMAND.matcher(Files.readString(root.resolve(page))).results().toList();

    assertThat(commands).isNotEmpty();
    for (MatchResult shown : commands) {
      String command = shown.group(1).strip();
      for (String word : command.split(" ", -1)) {
        assertThat(word).as(command).doesNotStartWith("/").doesNotContain("..", "target/");
        if (Files.isRegularFile(root.resolve(word))) {
          Files.createDirectories(folder.resolve(word).getParent());
          Files.copy(root.resolve(word), folder.resolve(word), StandardCopyOption.REPLACE_EXISTING);
        }
      }
      Run run = java("-jar admm.jar " + command);
      assertThat(run.exitCode()).as(command + ": " + run.err()).isZero();
      if (showsStableOutput) {
        shown.group(2).lines().forEach(line -> assertThat(run.out()).contains(line));
      }
    }
  }

  /** That class draws four warnings from later JDKs, and this one may be too old to print them. */
  @Test
  void guiceNeverReachesForUnsafe() throws IOException {
    Run run = java("-verbose:class -jar admm.jar trip nedc");

    assertThat(run.out()).contains("com.google.inject.Guice").doesNotContain("HiddenClassDefiner");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void itKnowsItsVersion() throws IOException {
    assertThat(java("-jar admm.jar --version").out()).matches("admm \\d+\\.\\d+\\.\\d+\\S*\\R");
  }

  @Test
  void aProblemTooLargeForTheHeapIsOneMessage() throws IOException {
    String stages = "[0.5],".repeat(3_999_999) + "[0.5]";
    Files.writeString(
        folder.resolve("long.json"),
        "{\"version\": 1, \"horizon\": 4000000, \"x0\": [0], \"dynamics\": {\"c\": ["
            + stages
            + "]}}");

    Run run = java("-Xmx32m -jar admm.jar solve long.json --json");

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("out of memory").doesNotContain("\tat ");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void anOutputThatWouldReplaceItsOwnRedirectedOutputIsRefused() throws IOException {
    Run run = java("-jar admm.jar trip nedc --out /dev/stdout");

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("own output is redirected");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aReaderThatLeavesEarlyIsNoErrorButAFullDiskIs() throws IOException {
    ProcessBuilder trip = process("-jar admm.jar trip nedc --out /dev/stdout");
    Process piped = trip.start();
    piped.getInputStream().close();
    assertThat(piped.getErrorStream()).isEmpty();
    assertThat(piped.onExit().join().exitValue()).isZero();

    Process full =
        process("-jar admm.jar vehicle").redirectOutput(Path.of("/dev/full").toFile()).start();
    assertThat(full.getErrorStream()).hasContent("admm: cannot write to standard output");
    assertThat(full.onExit().join().exitValue()).isEqualTo(2);
  }

  private ProcessBuilder process(String arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(arguments.split(" ", -1)));
    return new ProcessBuilder(command).directory(folder.toFile());
  }

  private Run java(String arguments) throws IOException {
    Path out = folder.resolve("out.txt");
    Path err = folder.resolve("err.txt");
    Process process =
        process(arguments).redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    int exitCode = process.onExit().join().exitValue();
    return new Run(exitCode, Files.readString(out), Files.readString(err));
  }
}

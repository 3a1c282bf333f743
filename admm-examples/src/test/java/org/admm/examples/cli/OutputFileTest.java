package org.admm.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.admm.core.io.internal.WholeFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class OutputFileTest {
  @TempDir Path folder;

  @Test
  void aWriteThatFailsLeavesTheOldFileAndNoDraft() throws IOException {
    Path path = Files.writeString(folder.resolve("plan.csv"), "old");
    OutputFile file = OutputFile.sparing().claim(path);
    WholeFile.Content failing =
        out -> {
          out.write("half".repeat(10_000));
          throw new IOException("No space left on device");
        };

    assertThatThrownBy(() -> file.write(failing))
        .hasMessage(path + ": cannot write it: No space left on device");

    assertThat(path).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("plan.csv");
  }

  @Test
  void anInputIsRecognisedUnderAnyName() throws IOException {
    Path input = Files.writeString(folder.resolve("cycle.csv"), "data");
    for (Path alias :
        List.of(
            Files.createDirectory(folder.resolve("sub")).resolve("../cycle.csv"),
            Files.createSymbolicLink(folder.resolve("soft"), input),
            Files.createLink(folder.resolve("hard"), input))) {
      assertThatThrownBy(() -> OutputFile.sparing(input).claim(alias))
          .hasMessageContaining("it is an input");
    }
  }

  @Test
  void twoOutputsMayNotShareAFileThatDoesNotExistYet() {
    OutputFile.Claims claims = OutputFile.sparing();
    claims.claim(folder.resolve("out"));

    assertThatThrownBy(() -> claims.claim(folder.resolve("./out")))
        .hasMessageContaining("two outputs");
  }

  @Test
  void aPathThatCannotBeWrittenIsRefusedWhenClaimed() {
    assertThatThrownBy(() -> OutputFile.sparing().claim(folder))
        .hasMessageContaining("it is a directory");
    assertThatThrownBy(() -> OutputFile.sparing().claim(folder.resolve("none/out")))
        .hasMessageContaining("there is no directory");
  }

  @Test
  void aLinkAndThePermissionsSurviveAWrite() throws IOException {
    var ownerOnly = PosixFilePermissions.fromString("rw-------");
    Path target =
        Files.createFile(folder.resolve("target"), PosixFilePermissions.asFileAttribute(ownerOnly));
    Path link = Files.createSymbolicLink(folder.resolve("link"), target.getFileName());

    OutputFile.sparing().claim(link).write(out -> out.write("new"));

    assertThat(link).isSymbolicLink();
    assertThat(target).hasContent("new");
    assertThat(Files.getPosixFilePermissions(target)).isEqualTo(ownerOnly);
  }
}

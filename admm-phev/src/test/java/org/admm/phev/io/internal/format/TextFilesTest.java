package org.admm.phev.io.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.admm.core.io.internal.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilesTest {
  private static final String TEXT = "Höhe [m];Neigung [°]\r\n12;3\r\n";

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void unicodeIsReadWithOrWithoutAMark(String name) {
    Charset charset = Charset.forName(name);
    assertThat(TextFiles.decode(TEXT.getBytes(charset))).isEqualTo(TEXT);
    assertThat(TextFiles.decode(("\uFEFF" + TEXT).getBytes(charset))).isEqualTo(TEXT);
  }

  @Test
  void whatIsNotUnicodeIsReadAsWindowsWritesIt() {
    byte[] bytes = (TEXT + "\u001A").getBytes(Charset.forName("windows-1252"));
    assertThat(TextFiles.decode(bytes)).isEqualTo(TEXT);
  }

  @Test
  void binaryDataIsRefused() {
    assertThatThrownBy(() -> TextFiles.decode(new byte[] {9, 8, 7, 6, 0, 5, 4, 3, 2, 1, 1, 1}))
        .hasMessage("is not a text file");
  }

  @Test
  void aFileOverTheLimitIsRefusedWithTheLimit(@TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("big.csv"), new byte[1_000_001]);
    assertThatThrownBy(() -> new Source(file).bytes(1)).hasMessageContaining("limit of 1 MB");
  }
}

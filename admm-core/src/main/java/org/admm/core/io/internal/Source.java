package org.admm.core.io.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A file, or a caller's stream with a name for messages. The stream is left open. */
public final class Source {
  /** Makes something of the bytes. */
  @FunctionalInterface
  public interface Reading<T> {
    T from(InputStream in) throws IOException;
  }

  private final String name;
  private final @Nullable Path file;
  private final @Nullable InputStream stream;

  public Source(Path file) {
    this.name = file.toString();
    this.file = file;
    this.stream = null;
  }

  public Source(InputStream stream, String name) {
    this.name = Objects.requireNonNull(name);
    this.file = null;
    this.stream = Objects.requireNonNull(stream);
  }

  public String name() {
    return name;
  }

  public Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  /** Reads it, and turns a failure of the system into a {@link Refusal}. */
  public <T> T read(Reading<T> reading) {
    if (file != null && Files.isDirectory(file)) {
      throw new Refusal("is a folder, not a file");
    }
    try (InputStream opened = file == null ? null : Files.newInputStream(file)) {
      return reading.from(opened == null ? Objects.requireNonNull(stream) : opened);
    } catch (IOException fault) {
      throw Refusal.cannot("read", fault);
    }
  }

  /** Returns all the bytes, or refuses if there are more than the limit. */
  public byte[] bytes(int maxMegabytes) {
    int limit = Math.multiplyExact(maxMegabytes, 1_000_000);
    return read(
        in -> {
          if (file == null || Files.size(file) <= limit) {
            // A pipe reports no size, so the read is bounded too.
            byte[] bytes = in.readNBytes(limit + 1);
            if (bytes.length <= limit) {
              return bytes;
            }
          }
          throw new Refusal("is larger than the limit of " + maxMegabytes + " MB");
        });
  }
}

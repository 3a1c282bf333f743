package org.admm.core.io.internal;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs a reader or a writer, so that all its faults reach the caller as one kind of exception. */
public final class FileWork {
  /** Makes that exception. It is public, and this package lies below the public ones. */
  @FunctionalInterface
  public interface Failure {
    RuntimeException of(String file, String detail, @Nullable Throwable cause);
  }

  private final Failure failure;

  public FileWork(Failure failure) {
    this.failure = failure;
  }

  /** The libraries refuse values with {@link IllegalArgumentException}, naming the field. */
  public <T> T on(String file, Supplier<T> work) {
    try {
      return work.get();
    } catch (Refusal fault) {
      throw failure.of(file, String.valueOf(fault.getMessage()), fault.getCause());
    } catch (IllegalArgumentException fault) {
      throw failure.of(file, String.valueOf(fault.getMessage()), fault);
    } catch (NoClassDefFoundError fault) {
      String missing = String.valueOf(fault.getMessage()).replace('/', '.');
      throw failure.of(
          file,
          "its format needs a library that is excluded, or that no module requires: " + missing,
          fault);
    }
  }

  /** Writes a file whole, or leaves what was there. */
  public void write(Path file, WholeFile.Content content) {
    writing(file.toString(), () -> WholeFile.write(file, content));
  }

  /** Writes to a caller's stream, and leaves it open. */
  public void write(Writer out, WholeFile.Content content) {
    writing(
        "the stream",
        () -> {
          content.writeTo(out);
          out.flush();
        });
  }

  private interface Writing {
    void run() throws IOException;
  }

  private void writing(String name, Writing writing) {
    on(
        name,
        () -> {
          try {
            writing.run();
            return name;
          } catch (IOException fault) {
            throw Refusal.cannot("write", fault);
          }
        });
  }
}

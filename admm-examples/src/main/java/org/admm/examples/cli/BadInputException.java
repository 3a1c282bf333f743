package org.admm.examples.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.admm.core.io.internal.Refusal;

/** Ends a command with exit code 2 and one message, which names the file, place and cause. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Reports a fault in the words given. */
  public BadInputException(String message) {
    super(message);
  }

  /** Reports a fault in the words given, and keeps what revealed it. */
  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Reports a fault in a file. */
  public BadInputException(Path file, String placeAndCause) {
    super(file + ": " + placeAndCause);
  }

  /** Reports that the system refused an action, such as "read" or "write", on a file. */
  public static BadInputException cannot(String action, Path file, IOException cause) {
    return new BadInputException(file + ": " + Refusal.cannot(action, cause).getMessage(), cause);
  }
}

package org.admm.examples.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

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
    return new BadInputException(file + ": cannot " + action + " it: " + reason(cause), cause);
  }

  private static String reason(IOException fault) {
    if (fault instanceof NoSuchFileException) {
      return "no such file or directory";
    }
    if (fault instanceof AccessDeniedException) {
      return "permission denied";
    }
    return String.valueOf(
        fault instanceof FileSystemException system ? system.getReason() : fault.getMessage());
  }
}

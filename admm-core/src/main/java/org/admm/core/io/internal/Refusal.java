package org.admm.core.io.internal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/**
 * The place and cause of a fault in a file. The entry point that was called adds the file's name.
 */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_QUOTE = 60;

  public Refusal(String placeAndCause) {
    super(placeAndCause);
  }

  public Refusal(String placeAndCause, Throwable cause) {
    super(placeAndCause, cause);
  }

  /** Reports that the system refused an action, such as "read" or "write". */
  public static Refusal cannot(String action, IOException cause) {
    return new Refusal("cannot " + action + " it: " + reason(cause), cause);
  }

  /** Returns a user's text in quotes, short and free of characters that would steer a terminal. */
  public static String quote(String text) {
    String cut = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return '"' + cut.replaceAll("\\p{Cc}+", " ") + '"';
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

package org.admm.core.io;

import org.jspecify.annotations.Nullable;

/**
 * A file that cannot be read or written, whatever its kind. The message is fit to show to a user:
 * it gives the file, the place in it and the cause.
 */
public final class DataFileException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String file;
  private final String detail;

  /** Reports a fault in a file, and keeps what revealed it, if anything. */
  public DataFileException(String file, String detail, @Nullable Throwable cause) {
    super(file + ": " + detail, cause);
    this.file = file;
    this.detail = detail;
  }

  /** Returns the path as it was given, or the name that came with a stream. */
  public String file() {
    return file;
  }

  /** Returns the place, such as a line or a field, and the cause: the message without the file. */
  public String detail() {
    return detail;
  }
}

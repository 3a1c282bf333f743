package org.admm.phev.io;

import java.util.List;

/**
 * Something that a reader assumed or repaired, and that a person should know.
 *
 * @param file the path as it was given, or the name that came with a stream
 * @param detail what was done, and where in the file
 */
public record FileWarning(String file, String detail) {
  static List<FileWarning> of(String file, List<String> details) {
    return details.stream().map(detail -> new FileWarning(file, detail)).toList();
  }

  @Override
  public String toString() {
    return file + ": " + detail;
  }
}

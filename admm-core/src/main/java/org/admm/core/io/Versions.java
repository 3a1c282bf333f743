package org.admm.core.io;

import org.admm.api.InvalidProblemException;

/** The version that the fields read so far need. The file may state its own after them. */
final class Versions {
  static final int NEWEST = 3;

  private int needed = 1;
  private String field = "";

  /** Notes a field that files older than this version may not hold. */
  void need(int version, String path) {
    if (version > needed) {
      needed = version;
      field = path;
    }
  }

  void check(int stated) {
    if (stated < needed) {
      throw new InvalidProblemException(field, "this field needs \"version\": " + needed);
    }
  }
}

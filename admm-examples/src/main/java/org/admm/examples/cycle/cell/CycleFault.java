package org.admm.examples.cycle.cell;

/** The place and cause of a refusal. The reader adds the name of the file. */
public final class CycleFault extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_QUOTE = 60;

  public CycleFault(String placeAndCause) {
    super(placeAndCause);
  }

  public CycleFault(String placeAndCause, Throwable cause) {
    super(placeAndCause, cause);
  }

  /** Returns a user's text in quotes, short and free of characters that would steer a terminal. */
  public static String quote(String text) {
    String cut = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return '"' + cut.replaceAll("\\p{Cc}+", " ") + '"';
  }
}

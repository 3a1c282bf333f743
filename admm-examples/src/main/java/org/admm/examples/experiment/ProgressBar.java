package org.admm.examples.experiment;

import java.io.PrintWriter;

/** Counts solves from any thread. It redraws one line on a terminal, and adds ten to a log. */
final class ProgressBar {
  private static final int WIDTH = 30;

  private final PrintWriter out;
  private final long total;
  private final boolean terminal = System.console() != null;
  private long done;
  private long shownPercent;

  ProgressBar(PrintWriter out, long total) {
    this.out = out;
    this.total = total;
    draw(0);
  }

  synchronized void advance() {
    long percent = 100 * ++done / total;
    if (terminal ? percent > shownPercent : percent / 10 > shownPercent / 10) {
      draw(percent);
    }
  }

  private void draw(long percent) {
    shownPercent = percent;
    int filled = (int) (percent * WIDTH / 100);
    String bar = "#".repeat(filled) + "-".repeat(WIDTH - filled);
    out.print((terminal ? "\r[" : "[") + bar + "] " + percent + "% of " + total + " solves");
    if (!terminal || done == total) {
      out.println();
    }
    out.flush();
  }
}

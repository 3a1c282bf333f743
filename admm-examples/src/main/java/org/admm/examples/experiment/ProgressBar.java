package org.admm.examples.experiment;

import java.io.PrintWriter;

/** Counts solves from any thread. It redraws only when the bar grows, so a log stays short. */
final class ProgressBar {
  private static final int WIDTH = 25;

  private final PrintWriter out;
  private final long total;
  private long done;
  private int filled;

  ProgressBar(PrintWriter out, long total) {
    this.out = out;
    this.total = total;
    draw();
  }

  synchronized void advance() {
    int reached = (int) (WIDTH * ++done / total);
    if (reached > filled) {
      filled = reached;
      draw();
    }
  }

  private void draw() {
    String bar = "#".repeat(filled) + "-".repeat(WIDTH - filled);
    out.print("\r[" + bar + "] " + 100 * done / total + "% of " + total + " solves");
    if (done == total) {
      out.println();
    }
    out.flush();
  }
}

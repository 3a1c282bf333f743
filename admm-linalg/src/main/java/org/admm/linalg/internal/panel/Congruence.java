package org.admm.linalg.internal.panel;

/** Forms the lower triangle of FᵀPF, for a symmetric P. */
public final class Congruence {
  private static final int WIDTH = Panels.WIDTH;
  private static final int TILE = Panels.TILE;

  private final PanelStages f;
  private final int costRows;
  private final int stageRows;

  /** PF. */
  private final double[] weighted;

  private final RowCongruence byRows;
  private double costByRows;
  private double costByTiles;

  public Congruence(PanelStages f) {
    byRows = new RowCongruence(f);
    this.f = f;
    costRows = Panels.roundUp(f.rows, TILE);
    stageRows = Panels.roundUp(f.columns, TILE);
    weighted = new double[Panels.length(costRows, f.columns)];
  }

  public void takePattern() {
    costByRows = byRows.takePattern();
    costByTiles = (costRows + stageRows / 2.0) * f.work();
  }

  public void form(Kernels kernels, int stage, double[] p, int pAt, double[] out) {
    if (costByRows * kernels.speed() < costByTiles) {
      byRows.form(stage, p, pAt, out);
      return;
    }
    for (int c = 0; c < f.columns; c += WIDTH) {
      boolean wide = c + TILE < f.columns;
      int first = f.firstRow(c, wide);
      int count = f.endRow(c, wide) - first;
      int right = f.at(stage, c) + first * WIDTH;
      for (int r = 0; r < f.rows; r += TILE) {
        kernels.tile(
            count,
            p,
            pAt + Panels.column(costRows, r) + first * WIDTH,
            f.values,
            right,
            Kernels.ZEROS,
            0,
            weighted,
            c * costRows + r * WIDTH,
            wide);
      }
    }
    for (int r = 0; r < f.columns; r += TILE) {
      int first = f.firstRow(r, false);
      int count = f.endRow(r, false) - first;
      int left = f.at(stage, r) + first * WIDTH;
      for (int c = 0; c <= r; c += WIDTH) {
        kernels.tile(
            count,
            f.values,
            left,
            weighted,
            c * costRows + first * WIDTH,
            Kernels.ZEROS,
            0,
            out,
            c * stageRows + r * WIDTH,
            c < r);
      }
    }
  }
}

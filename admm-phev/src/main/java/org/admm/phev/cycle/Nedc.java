package org.admm.phev.cycle;

/** The New European Driving Cycle, from the regulation's corner points of second and km/h. */
final class Nedc {
  private static final int URBAN_PARTS = 4;

  private static final int[][] URBAN = {
    {11, 0}, {15, 15}, {23, 15}, {25, 10}, {28, 0}, {49, 0}, {54, 15}, {56, 15}, {61, 32}, {85, 32},
    {93, 10}, {96, 0}, {117, 0}, {122, 15}, {124, 15}, {133, 35}, {135, 35}, {143, 50}, {155, 50},
    {163, 35}, {178, 35}, {185, 10}, {188, 0}, {195, 0}
  };

  private static final int[][] EXTRA_URBAN = {
    {20, 0},
    {25, 15},
    {27, 15},
    {36, 35},
    {38, 35},
    {46, 50},
    {48, 50},
    {61, 70},
    {111, 70},
    {119, 50},
    {188, 50},
    {201, 70},
    {251, 70},
    {286, 100},
    {316, 100},
    {336, 120},
    {346, 120},
    {362, 80},
    {370, 50},
    {380, 0},
    {400, 0}
  };

  private Nedc() {}

  static DriveCycle cycle() {
    int corners = 1 + URBAN_PARTS * URBAN.length + EXTRA_URBAN.length;
    double[] seconds = new double[corners];
    double[] speeds = new double[corners];
    int last = 0;
    for (int part = 0; part <= URBAN_PARTS; part++) {
      double start = seconds[last];
      for (int[] corner : part < URBAN_PARTS ? URBAN : EXTRA_URBAN) {
        last++;
        seconds[last] = start + corner[0];
        speeds[last] = corner[1] / 3.6;
      }
    }
    return DriveCycle.fromSamples(seconds, speeds, new double[corners]);
  }
}

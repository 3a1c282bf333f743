package org.admm.core.internal.modes.beam;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * The reduced cost at which the other inputs can move one output in one direction. It is convex and
 * piecewise linear in the distance.
 */
final class Recourse {
  private static final int MOST_KINKS = 2;
  private static final double SAME_SLOPE = 1e-3;

  private record Piece(double slope, double length) {}

  private final List<Piece> pieces = new ArrayList<>();
  private double reach;

  /**
   * Adds an input, by samples of how far it moves the output in this direction and of its reduced
   * cost there.
   */
  void add(double[] moves, double[] reducedCosts) {
    double at = 0;
    double reducedCost = 0;
    for (int next = 0; next >= 0; ) {
      next = -1;
      double least = Double.POSITIVE_INFINITY;
      for (int s = 0; s < moves.length; s++) {
        if (moves[s] > at && (reducedCosts[s] - reducedCost) / (moves[s] - at) < least) {
          least = (reducedCosts[s] - reducedCost) / (moves[s] - at);
          next = s;
        }
      }
      if (next >= 0) {
        pieces.add(new Piece(least, moves[next] - at));
        at = moves[next];
        reducedCost = reducedCosts[next];
      }
    }
    reach += at;
    pieces.sort(Comparator.comparingDouble(Piece::slope));
  }

  /** Gives the first few distances at which the slope changes, and the reach. */
  void forEachKink(DoubleConsumer kink) {
    double distance = 0;
    for (int p = 0, given = 0; p < pieces.size(); p++) {
      distance += pieces.get(p).length;
      boolean last = p == pieces.size() - 1;
      if (last
          || (given < MOST_KINKS
              && pieces.get(p + 1).slope - pieces.get(p).slope
                  > SAME_SLOPE * Math.abs(pieces.get(pieces.size() - 1).slope))) {
        kink.accept(distance);
        given++;
      }
    }
  }

  /** Returns how far they can move it. */
  double reach() {
    return reach;
  }

  double cost(double distance) {
    double cost = 0;
    double left = distance;
    for (int p = 0; p < pieces.size() && left > 0; p++) {
      Piece piece = pieces.get(p);
      cost += piece.slope * (left < piece.length ? left : piece.length);
      left -= piece.length;
    }
    return cost;
  }
}

package org.admm.phev.internal.baseline;

import org.admm.phev.internal.model.Course;
import org.admm.phev.internal.model.PowerModel;
import org.admm.phev.internal.model.Stages;

/**
 * The grid of charge for dynamic programming.
 *
 * <p>The grid drifts with the charge that the battery gains when the engine is off, and the engine
 * yields whole cells. So every move ends on a grid point, and there is no interpolation to blur the
 * bounds or the cost of a start. Only the cells that can be reached and can matter are kept.
 */
public final class ChargeGrid {
  /** The cells that a second at full power crosses, which is about the number of moves. */
  private static final int CELLS_PER_FULL_POWER = 24;

  /** The fewest cells between the lowest and the highest charge. */
  private static final int LEAST_CELLS = 2000;

  /** Keeps a charge that is on a grid point, to rounding, on it. */
  private static final double ROUNDING = 1e-7;

  final Course course;

  /** The size of a cell. */
  final double cell;

  /** The range of cells at the start of each stage. A move above the top ends at the top. */
  final int[] bottom;

  final int[] top;

  /** The most cells at any stage, and the most that a move crosses. */
  final int width;

  final int longestMove;

  public ChargeGrid(Course course, double refinement) {
    this.course = course;
    Stages stages = course.stages;
    PowerModel model = course.model;
    double range = model.chargeMax - model.chargeMin;
    cell = Math.min(model.engineMax / CELLS_PER_FULL_POWER, range / LEAST_CELLS) / refinement;
    bottom = new int[stages.count + 1];
    top = new int[stages.count + 1];
    double origin = course.initialCharge;
    int widest = 1;
    int longest = 0;
    for (int k = 0; k < stages.count; k++) {
      origin += stages.offGain[k];
      double full = Math.floor((model.chargeMax - origin) / cell + ROUNDING);
      double enough = Math.ceil((course.enough[k + 1] - origin) / cell) + 1;
      double floor = Math.ceil((course.corridor.floor[k + 1] - origin) / cell - ROUNDING);
      double highest = Math.min(Math.min(full, enough), (double) top[k] + mostMove(k));
      if (Math.abs(highest) > Integer.MAX_VALUE / 2.0) {
        throw new IllegalArgumentException("the trip is too long for so fine a grid of charge");
      }
      top[k + 1] = (int) highest;
      bottom[k + 1] = (int) Math.min(highest, Math.max(floor, bottom[k] + leastMove(k)));
      widest = Math.max(widest, top[k + 1] - bottom[k + 1] + 1);
      longest = Math.max(longest, mostMove(k));
    }
    width = widest;
    longestMove = longest;
  }

  /** Returns the cells that the running engine yields at least. */
  int leastMove(int k) {
    return (int) ((course.stages.leastGain[k] - course.stages.offGain[k]) / cell);
  }

  int mostMove(int k) {
    return (int) ((course.stages.mostGain[k] - course.stages.offGain[k]) / cell);
  }

  /** Returns the least engine power that yields this many cells. */
  double power(int k, int move) {
    return course.stages.powerFor(k, course.stages.offGain[k] + move * cell);
  }
}

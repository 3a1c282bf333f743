package org.admm.examples.report;

import java.util.ArrayList;
import java.util.List;
import org.admm.examples.report.page.Colour;
import org.admm.phev.trip.Drive;
import org.admm.phev.trip.TripPlan;
import org.jspecify.annotations.Nullable;

/**
 * A plan, or a closed loop, with the drives that it is compared with.
 *
 * @param adaptiveEcms null unless it is a closed loop
 * @param dp null unless dynamic programming was asked for
 */
public record TripResults(
    TripPlan plan, Drive cdcs, Drive ecms, @Nullable Drive adaptiveEcms, @Nullable Drive dp) {
  /** Returns the plan, CD-CS, ECMS, and then any others. */
  List<Strategy> strategies() {
    List<Strategy> all = new ArrayList<>();
    all.add(
        new Strategy(plan.stepSeconds().isPresent() ? "MPC" : "Plan", Colour.BLUE, plan.drive()));
    all.add(new Strategy("CD-CS", Colour.GREY, cdcs));
    all.add(new Strategy("ECMS", Colour.GREEN, ecms));
    if (adaptiveEcms != null) {
      all.add(new Strategy("A-ECMS", Colour.PURPLE, adaptiveEcms));
    }
    if (dp != null) {
      all.add(new Strategy("DP", Colour.ORANGE, dp));
    }
    return all;
  }
}

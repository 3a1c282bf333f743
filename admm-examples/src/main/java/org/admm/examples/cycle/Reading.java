package org.admm.examples.cycle;

import java.util.List;
import java.util.Map;
import org.admm.examples.cycle.repair.Gaps;
import org.admm.phev.cycle.DriveCycle;

/**
 * A cycle, and how it was read.
 *
 * @param facts where the format, time, speed and grade came from, by those names
 * @param smoothingSeconds the width of the average that was taken of the speeds, or 0
 */
record Reading(
    DriveCycle cycle,
    Map<String, String> facts,
    List<Gaps.Gap> gaps,
    List<String> warnings,
    double smoothingSeconds) {}

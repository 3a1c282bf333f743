package org.admm.phev.io.internal.cycle;

import java.util.List;
import java.util.Map;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.cycle.Gap;

/**
 * A cycle, and how it was read.
 *
 * @param facts where the format, time, speed and grade came from, by those names
 * @param smoothingSeconds the width of the average that was taken of the speeds, or 0
 */
public record Reading(
    DriveCycle cycle,
    Map<String, String> facts,
    List<Gap> gaps,
    List<String> warnings,
    double smoothingSeconds) {}

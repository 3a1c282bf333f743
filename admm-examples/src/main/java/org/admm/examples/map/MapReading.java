package org.admm.examples.map;

import java.nio.file.Path;
import java.util.Map;
import org.admm.phev.vehicle.MachineMap;

/**
 * A map, and the table that it was read from.
 *
 * @param facts where its speed, its torque and its values stand there, and in which units
 */
public record MapReading(MachineMap map, Path file, Map<String, String> facts) {}

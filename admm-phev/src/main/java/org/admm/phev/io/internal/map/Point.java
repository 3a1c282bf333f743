package org.admm.phev.io.internal.map;

/** A known point of a map: rad/s, N·m, and grams per second or a fraction. */
record Point(double speed, double torque, double value) {}

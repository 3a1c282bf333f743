/**
 * A problem with modes as a mixed-integer linear program: the convex hull of each stage's modes,
 * flows for the switches, tangents for the squares, and cutting planes that tie them together.
 */
@NullMarked
package org.admm.core.internal.modes.milp;

import org.jspecify.annotations.NullMarked;

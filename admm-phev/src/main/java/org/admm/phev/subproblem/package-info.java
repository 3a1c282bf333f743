/**
 * The hybrid's two updates: the power split by the roots of a cubic, and the charge by projection.
 */
@NullMarked
package org.admm.phev.subproblem;

import org.jspecify.annotations.NullMarked;

/**
 * The problem, the settings and the result.
 *
 * <p>Stages count from 0. Stage k holds the input u_k, the step to x_{k+1}, and the cost and bounds
 * of x_{k+1}. A flat array holds stage after stage, so entry i of stage k is at {@code k * width +
 * i}. Matrices are stored row by row. Everything is in the units in which the problem was stated.
 */
@NullMarked
package org.admm.api;

import org.jspecify.annotations.NullMarked;

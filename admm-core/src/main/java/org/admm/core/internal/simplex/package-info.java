/**
 * A sparse dual simplex method. The search for a schedule solves thousands of linear programs that
 * differ in a few bounds, and this method needs only a few pivots for each.
 */
@NullMarked
package org.admm.core.internal.simplex;

import org.jspecify.annotations.NullMarked;

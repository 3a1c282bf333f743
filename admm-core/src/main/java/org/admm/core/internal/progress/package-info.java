/** Counts iterations, keeps the budgets and the best point, and says when a solve ends. */
@NullMarked
package org.admm.core.internal.progress;

import org.jspecify.annotations.NullMarked;

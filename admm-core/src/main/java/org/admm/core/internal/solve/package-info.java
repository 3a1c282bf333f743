/**
 * Solves a problem without modes, from the starting point to the result, and recovers a
 * controller's steps.
 */
@NullMarked
package org.admm.core.internal.solve;

import org.jspecify.annotations.NullMarked;

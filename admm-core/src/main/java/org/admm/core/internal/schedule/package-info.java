/**
 * Solves a problem with modes. Searches choose a schedule, which leaves a problem without modes.
 */
@NullMarked
package org.admm.core.internal.schedule;

import org.jspecify.annotations.NullMarked;

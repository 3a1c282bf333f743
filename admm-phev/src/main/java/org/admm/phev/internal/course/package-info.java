/**
 * A trip as stages, the limits on switching, and the simulated vehicle that every strategy drives.
 */
@NullMarked
package org.admm.phev.internal.course;

import org.jspecify.annotations.NullMarked;

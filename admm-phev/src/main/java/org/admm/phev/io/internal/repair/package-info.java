/** Repairs samples, and derives speed and grade from other quantities. */
@NullMarked
package org.admm.phev.io.internal.repair;

import org.jspecify.annotations.NullMarked;

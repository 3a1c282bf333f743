/** Repairs samples, and derives speed and grade from other quantities. */
@NullMarked
package org.admm.examples.cycle.repair;

import org.jspecify.annotations.NullMarked;

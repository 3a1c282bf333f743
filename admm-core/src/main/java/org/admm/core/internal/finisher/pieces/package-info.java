/** Finishes a problem whose input set has gaps, by stating its pieces as modes. */
@NullMarked
package org.admm.core.internal.finisher.pieces;

import org.jspecify.annotations.NullMarked;

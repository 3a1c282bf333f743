/** The beam search, which chooses one input over the horizon where its choices are not convex. */
@NullMarked
package org.admm.core.internal.modes.beam;

import org.jspecify.annotations.NullMarked;

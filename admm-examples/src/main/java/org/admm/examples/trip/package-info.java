/** The {@code trip} command. */
@NullMarked
package org.admm.examples.trip;

import org.jspecify.annotations.NullMarked;

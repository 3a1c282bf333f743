/** Vehicle files, and the {@code vehicle} command. */
@NullMarked
package org.admm.examples.vehicle;

import org.jspecify.annotations.NullMarked;

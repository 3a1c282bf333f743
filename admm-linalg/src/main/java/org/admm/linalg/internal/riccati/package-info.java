/** The Riccati recursion: unrolled up to four states, and by blocks beyond. */
@NullMarked
package org.admm.linalg.internal.riccati;

import org.jspecify.annotations.NullMarked;

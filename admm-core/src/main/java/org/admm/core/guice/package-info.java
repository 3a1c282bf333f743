/** Guice modules that wire a solver from its parts. The solver works without them too. */
@NullMarked
package org.admm.core.guice;

import org.jspecify.annotations.NullMarked;

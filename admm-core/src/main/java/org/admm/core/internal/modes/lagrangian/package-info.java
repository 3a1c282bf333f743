/** The price search, for one switched input that fills one storage. */
@NullMarked
package org.admm.core.internal.modes.lagrangian;

import org.jspecify.annotations.NullMarked;

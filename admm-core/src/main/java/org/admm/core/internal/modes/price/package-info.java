/** The price search, for one switched input that fills one store. */
@NullMarked
package org.admm.core.internal.modes.price;

import org.jspecify.annotations.NullMarked;

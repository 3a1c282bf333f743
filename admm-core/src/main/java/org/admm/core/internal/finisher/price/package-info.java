/** Finishes a problem with one input and one store by the price of that store. */
@NullMarked
package org.admm.core.internal.finisher.price;

import org.jspecify.annotations.NullMarked;

/**
 * Lagrangian relaxation for one input that fills one storage, such as a battery or a tank. The dual
 * variable of the storage's dynamics is called its <i>price</i>: the cost saved by one more unit in
 * it. A <i>contact</i> is a stage at which a bound of the storage is active. The price is constant
 * between contacts, and such a run of stages is a <i>segment</i>.
 */
@NullMarked
package org.admm.core.internal.modes.lagrangian;

import org.jspecify.annotations.NullMarked;

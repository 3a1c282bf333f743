/**
 * The solver and the controller. Start at {@link org.admm.core.Admm}.
 *
 * <p>Comments write the dynamics as {@code Dx − Bv = e} with {@code v = b(u)}, and call their
 * multiplier λ the costate. The price of a mapped input is {@code Bᵀλ}, and that of a state {@code
 * −Dᵀλ}.
 */
@NullMarked
package org.admm.core;

import org.jspecify.annotations.NullMarked;

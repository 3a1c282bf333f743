/**
 * Factorisations, decay bounds and polynomial roots, on flat arrays with matrices stored by rows.
 */
@NullMarked
package org.admm.linalg;

import org.jspecify.annotations.NullMarked;

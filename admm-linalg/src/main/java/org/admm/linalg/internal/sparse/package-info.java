/** Sparse matrices: by rows, and one for each stage. */
@NullMarked
package org.admm.linalg.internal.sparse;

import org.jspecify.annotations.NullMarked;

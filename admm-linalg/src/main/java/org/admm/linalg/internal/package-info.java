/** Kernels that the other libraries share. They are not API. */
@NullMarked
package org.admm.linalg.internal;

import org.jspecify.annotations.NullMarked;

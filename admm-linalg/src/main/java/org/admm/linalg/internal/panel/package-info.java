/** Dense products of matrices that are stored in panels, in plain Java or on the Vector API. */
@NullMarked
package org.admm.linalg.internal.panel;

import org.jspecify.annotations.NullMarked;

/** The ADMM loop, with the published and the tuned iteration. */
@NullMarked
package org.admm.core.internal.admm;

import org.jspecify.annotations.NullMarked;

/** What a finisher is. Each lives in a package below this one. */
@NullMarked
package org.admm.core.internal.finisher;

import org.jspecify.annotations.NullMarked;

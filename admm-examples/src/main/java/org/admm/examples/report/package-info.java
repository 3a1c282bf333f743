/** The pages that {@code --report} writes. */
@NullMarked
package org.admm.examples.report;

import org.jspecify.annotations.NullMarked;

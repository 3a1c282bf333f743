/** The command {@code simulate}, and the outputs of a closed loop. */
@NullMarked
package org.admm.examples.simulate;

import org.jspecify.annotations.NullMarked;

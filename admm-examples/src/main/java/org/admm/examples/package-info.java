/** The {@code admm} command. Nothing in this module is API. */
@NullMarked
package org.admm.examples;

import org.jspecify.annotations.NullMarked;

/** Expression graphs: their parser, their derivatives and their bytecode. */
@NullMarked
package org.admm.core.internal.expression;

import org.jspecify.annotations.NullMarked;

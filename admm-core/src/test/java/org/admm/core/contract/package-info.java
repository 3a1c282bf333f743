/**
 * JUnit 5 tests for an implementation of one of the solver's parts. Extend the class for your part
 * and implement {@code create()}. They ship as the {@code contracts} jar of admm-core.
 */
@NullMarked
package org.admm.core.contract;

import org.jspecify.annotations.NullMarked;

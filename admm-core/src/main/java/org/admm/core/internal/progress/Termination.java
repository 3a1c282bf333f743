package org.admm.core.internal.progress;

import org.admm.core.internal.certificate.Certificate;

/** The checks that can end a solve. Every method reports its iterates to them. */
public record Termination(Certificate certificate, Monitor monitor, Divergence divergence) {}

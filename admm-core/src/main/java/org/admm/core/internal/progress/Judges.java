package org.admm.core.internal.progress;

import org.admm.core.internal.certificate.Certificate;

/** What every method reports its iterates to. */
public record Judges(Certificate certificate, Monitor monitor, Divergence divergence) {}

package org.admm.api;

/**
 * The first bound that cannot be met, given those of earlier stages and of this stage's earlier
 * states.
 *
 * @param stage counted from 0, so the bound is on x_{stage+1}
 * @param state counted from 0
 */
public record Infeasibility(int stage, int state) {}

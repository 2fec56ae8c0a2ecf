package org.bdrcs.estimation.search;

import java.util.List;

/**
 * The settings of a {@link KernelSearch}.
 *
 * @param rounds the rounds of alternation at full size; coarser levels take more
 * @param firstL0Weight the ℓ0 weight in a level's first round
 * @param lastL0Weight the ℓ0 weight in its last
 * @param prune taps below this share of the largest are dropped, and fewer at large levels
 * @param gamma the tone curve's exponent, or 0 for the likely one
 * @param trails whether a highlight's trail may replace the result
 */
public record SearchSettings(
    int rounds,
    double firstL0Weight,
    double lastL0Weight,
    double prune,
    double gamma,
    List<Proposer> proposers,
    boolean trails) {}

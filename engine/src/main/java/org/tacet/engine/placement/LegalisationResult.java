package org.tacet.engine.placement;

/**
 * What legalisation did. Distances are rectilinear.
 *
 * @param movedCells the input's cells that now lie elsewhere, or the other way up
 * @param meanMoveUm over those cells, leaving out the ones that had no position
 * @param meanAddedMoveUm from the place that an added cell would have liked
 */
public record LegalisationResult(
    int movedCells,
    double meanMoveUm,
    double maxMoveUm,
    int addedCells,
    double meanAddedMoveUm,
    double maxAddedMoveUm,
    int fillersRemoved,
    int fillersAdded) {}

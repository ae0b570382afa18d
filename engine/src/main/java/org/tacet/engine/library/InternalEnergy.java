package org.tacet.engine.library;

import org.jspecify.annotations.Nullable;
import org.tacet.engine.logic.Expr;

/**
 * The energy spent inside a cell when the pin that holds this record moves.
 *
 * @param cause the index of the input whose change moves this output, or -1
 * @param when the state in which the tables apply
 * @param supply numbers the cell's supply pins from 0; the energies of different supplies add up
 */
public record InternalEnergy(
    int cause, Expr when, int supply, @Nullable Table rise, @Nullable Table fall) {}

package org.tacet.engine.clocking;

/** A domain's clock: the net where it enters, and its period. */
public record Clock(int net, double periodPs) {}

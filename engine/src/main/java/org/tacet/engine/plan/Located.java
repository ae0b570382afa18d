package org.tacet.engine.plan;

import org.tacet.engine.diagnostic.Place;

/** A value, and the text that gave it, which is where diagnostics about it point. */
public record Located<T>(T value, Place place) {}

package org.tacet.engine.layout;

/** The unit that rows are made of. Lengths are in micrometres. */
public record Site(String name, boolean forPads, double width, double height) {}

package org.tacet.engine.library;

import org.tacet.engine.logic.Expr;

/**
 * The roles of an integrated clock gate's pins, by index. The gate latches {@code opens} before the
 * clock's active edge, and passes that pulse if it was true.
 *
 * @param test the pin that forces the gate open, or -1
 * @param rising whether the active edge is the rising one, so that a shut gate rests low
 * @param opens over the cell's pins; nearly always enable or test
 * @param testAfterLatch whether the test pin bypasses the latch, and so acts at once
 */
public record ClockGate(
    int clock,
    int enable,
    int test,
    int output,
    boolean rising,
    Expr opens,
    boolean testAfterLatch) {}

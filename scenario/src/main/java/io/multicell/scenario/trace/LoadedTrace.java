package io.multicell.scenario.trace;

/**
 * A trace, and how it was taken from its file.
 *
 * @param remark what the user should know of that, starting with a comma, or nothing
 * @param sionnaTimeSteps whether its entries are Sionna's time steps, which are seldom a frame apart
 */
public record LoadedTrace(Trace trace, String remark, boolean sionnaTimeSteps) {}

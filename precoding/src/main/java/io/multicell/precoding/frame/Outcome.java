package io.multicell.precoding.frame;

import io.multicell.precoding.Status;
import org.jspecify.annotations.Nullable;

/**
 * What came of a frame's problems.
 *
 * @param value non-null exactly when the status is {@link Status#OPTIMAL}
 * @param backOffDb the most by which any of the problems lowered its targets; 0 without a value
 * @param inexact whether beams were rescaled or randomised
 */
public record Outcome<T>(Status status, @Nullable T value, int backOffDb, boolean inexact) {}

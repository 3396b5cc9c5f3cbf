package io.multicell.engine.propagation;

/**
 * What holds for the link from one cell to one user all through a drop.
 *
 * @param gainDb β, with shadowing and the antenna's gain
 * @param sinBearing the sine of the angle between the array's broadside and the user
 * @param riceFactor linear, and 0 for Rayleigh fading
 */
public record LargeScale(double gainDb, double sinBearing, double riceFactor) {}

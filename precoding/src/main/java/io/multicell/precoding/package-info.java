/**
 * The public precoding API: describe a downlink with an {@link io.multicell.precoding.Instance}, and solve one of its
 * {@link io.multicell.precoding.Problem}s with a {@link io.multicell.precoding.Precoder}.
 *
 * <p>User u receives y_u = Σ_j h_juᵀ x_j + noise (plain transpose). A complex vector of M entries is a {@code
 * double[2M]} holding re, im, re, im, and so on. Powers are in watts and amplitudes in root-watts.
 */
@NullMarked
package io.multicell.precoding;

import org.jspecify.annotations.NullMarked;

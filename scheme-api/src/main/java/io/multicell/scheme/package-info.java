/** What a scheme sees and returns. Implement {@link io.multicell.scheme.Beamformer} or
 * {@link io.multicell.scheme.SymbolPrecoder}.
 *
 * <p>A complex vector of M entries is a {@code double[2M]}: re, im, re, im. User u receives Σ_j h_juᵀ x_j plus noise,
 * with no conjugate, and does not correct phase. Channels are amplitude gains, and signals are in root watts. */
@NullMarked
package io.multicell.scheme;

import org.jspecify.annotations.NullMarked;

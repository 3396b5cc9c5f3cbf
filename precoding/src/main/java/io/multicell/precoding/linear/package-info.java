/**
 * Internal. The equations that linear precoders share when they count CSI error as noise. Channels are scaled to unit
 * noise, and D_u is the diagonal matrix of the error variances of ĥ_u's entries. User u's <i>row</i> is
 *
 * <pre>
 * |ĥ_uᵀ w_u|² / Γ_u ≥ noise_u + Σ_{v≠u} |ĥ_uᵀ w_v|² + Σ_v w_vᴴ D_u w_v
 * </pre>
 *
 * <p>A vector spans the antennas of all base stations, one after another, as re, im, re, im.
 */
@NullMarked
package io.multicell.precoding.linear;

import org.jspecify.annotations.NullMarked;

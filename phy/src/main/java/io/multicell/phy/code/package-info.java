/**
 * The channel code of 5G NR's shared downlink channel, from 3GPP TS 38.212, 38.211 and 38.214. Start
 * at {@link io.multicell.phy.code.TransportBlockCode}. An array of bits holds one in each byte, and
 * a log-likelihood ratio (LLR) is positive where 0 is the likelier bit.
 */
@NullMarked
package io.multicell.phy.code;

import org.jspecify.annotations.NullMarked;

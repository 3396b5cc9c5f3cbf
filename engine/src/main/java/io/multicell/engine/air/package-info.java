/** Internal. The truth that no node sees: channels, symbols and noise, and the scores of what was transmitted. */
@NullMarked
package io.multicell.engine.air;

import org.jspecify.annotations.NullMarked;

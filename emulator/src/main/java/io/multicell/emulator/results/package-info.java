/** Internal. What a run adds up to, and the files and table that say so. */
@NullMarked
package io.multicell.emulator.results;

import org.jspecify.annotations.NullMarked;

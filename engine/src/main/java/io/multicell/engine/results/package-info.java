/** Internal. What a run adds up to, and the files that say so. */
@NullMarked
package io.multicell.engine.results;

import org.jspecify.annotations.NullMarked;

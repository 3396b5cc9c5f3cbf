/** Internal. What comes of a solve, and the search for the fewest dB by which its targets must fall. */
@NullMarked
package io.multicell.precoding.problem.backoff;

import org.jspecify.annotations.NullMarked;

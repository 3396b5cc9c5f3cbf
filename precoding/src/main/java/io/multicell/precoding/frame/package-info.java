/** Internal. What a running cluster solves for one frame: every symbol period, cap plans, and back-off. */
@NullMarked
package io.multicell.precoding.frame;

import org.jspecify.annotations.NullMarked;

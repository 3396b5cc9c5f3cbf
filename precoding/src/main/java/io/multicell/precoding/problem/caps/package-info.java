/** Internal. Partial-ci and stat-ci, which cap what a base station leaks to other cells. Start at {@code CapsFormulation}. */
@NullMarked
package io.multicell.precoding.problem.caps;

import org.jspecify.annotations.NullMarked;

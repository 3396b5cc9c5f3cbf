/** Internal. Constructive interference under square QAM, in which only the outer levels may move. */
@NullMarked
package io.multicell.precoding.problem.qam;

import org.jspecify.annotations.NullMarked;

/** Internal. Benchmarks of the solver: its speed, its robustness, and the cost of a frame by size. */
@NullMarked
package io.multicell.bench;

import org.jspecify.annotations.NullMarked;

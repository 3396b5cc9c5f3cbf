/** Internal. The forms in which nodes run a scheme, and the adapters that bring the public forms to them. */
@NullMarked
package io.multicell.schemes.solver;

import org.jspecify.annotations.NullMarked;

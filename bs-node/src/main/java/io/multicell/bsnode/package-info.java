/** Internal. The base station. */
@NullMarked
package io.multicell.bsnode;

import org.jspecify.annotations.NullMarked;

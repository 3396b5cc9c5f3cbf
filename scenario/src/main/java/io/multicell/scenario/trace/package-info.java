/** Internal. Channel traces from users' files. */
@NullMarked
package io.multicell.scenario.trace;

import org.jspecify.annotations.NullMarked;

/** Internal. Channel traces from users' files. */
@NullMarked
package io.multicell.traces.channel;

import org.jspecify.annotations.NullMarked;

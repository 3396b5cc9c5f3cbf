/** Internal. Link traces from users' files: tables, ping's output and Mahimahi's format. */
@NullMarked
package io.multicell.traces.link;

import org.jspecify.annotations.NullMarked;

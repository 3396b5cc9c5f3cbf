/** Internal. Results as text for a terminal, and the warnings that go with them. */
@NullMarked
package io.multicell.report.table;

import org.jspecify.annotations.NullMarked;

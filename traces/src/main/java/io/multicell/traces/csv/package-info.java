/** Internal. The rows and numbers of a table, as people and spreadsheets save one. */
@NullMarked
package io.multicell.traces.csv;

import org.jspecify.annotations.NullMarked;

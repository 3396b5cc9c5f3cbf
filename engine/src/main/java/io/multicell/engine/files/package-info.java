/** Internal. Writes CSV and JSON files, and puts a folder of them in place only once it is whole. */
@NullMarked
package io.multicell.engine.files;

import org.jspecify.annotations.NullMarked;

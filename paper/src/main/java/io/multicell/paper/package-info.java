/** Internal. The figures of Wei, Masouros, Wong and Kang, drawn again from our own measurements. */
@NullMarked
package io.multicell.paper;

import org.jspecify.annotations.NullMarked;

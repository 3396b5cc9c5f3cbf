/** Internal. The schemes: what each reports, solves and answers. */
@NullMarked
package io.multicell.controller.scheme;

import org.jspecify.annotations.NullMarked;

/** Internal. The paper's claims, and the rules that turn measurements into verdicts. */
@NullMarked
package io.multicell.paper.claims;

import org.jspecify.annotations.NullMarked;

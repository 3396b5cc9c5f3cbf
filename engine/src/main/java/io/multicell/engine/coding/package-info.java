/** The coded link: each user's transport blocks, their decoding, and link adaptation. */
@NullMarked
package io.multicell.engine.coding;

import org.jspecify.annotations.NullMarked;

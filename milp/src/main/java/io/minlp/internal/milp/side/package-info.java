/** Internal. The one interface through which a caller adds cuts, rejects points and offers solutions. */
@NullMarked
package io.minlp.internal.milp.side;

import org.jspecify.annotations.NullMarked;

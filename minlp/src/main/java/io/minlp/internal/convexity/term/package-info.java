/** Internal. The canonical form of functions, with the range and curvature of every part. */
@NullMarked
package io.minlp.internal.convexity.term;

import org.jspecify.annotations.NullMarked;

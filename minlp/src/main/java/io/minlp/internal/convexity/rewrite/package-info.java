/** Internal. Rewrites expression graphs into the canonical form in which the composition rules see their convexity. */
@NullMarked
package io.minlp.internal.convexity.rewrite;

import org.jspecify.annotations.NullMarked;

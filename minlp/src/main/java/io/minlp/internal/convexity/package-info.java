/** Internal. Brings a model into convex form, and proves or refutes its convexity. */
@NullMarked
package io.minlp.internal.convexity;

import org.jspecify.annotations.NullMarked;

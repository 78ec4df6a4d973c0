/** Internal. The extended formulation: a convex model split into a linear part and low-dimensional atoms. */
@NullMarked
package io.minlp.internal.formulation;

import org.jspecify.annotations.NullMarked;

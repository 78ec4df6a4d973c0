/** Internal. A series of small quadratic programs that share their matrices, solved on one set of factors. */
@NullMarked
package io.minlp.internal.parametric;

import org.jspecify.annotations.NullMarked;

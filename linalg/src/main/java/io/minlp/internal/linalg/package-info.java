/** Internal. Sparse vectors and matrices, and their factorisations. */
@NullMarked
package io.minlp.internal.linalg;

import org.jspecify.annotations.NullMarked;

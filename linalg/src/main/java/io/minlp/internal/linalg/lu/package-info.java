/** Internal. The sparse LU factorisation of a simplex basis, with Forrest–Tomlin updates that can be undone. */
@NullMarked
package io.minlp.internal.linalg.lu;

import org.jspecify.annotations.NullMarked;

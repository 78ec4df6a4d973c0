/** Internal. AMPL's {@code .nl} and {@code .sol} files, after D. M. Gay, <i>Writing .nl Files</i> (2005). */
@NullMarked
package io.minlp.internal.format.nl;

import org.jspecify.annotations.NullMarked;

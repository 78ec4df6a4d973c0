/** Internal. The scalar part of the AMPL language. */
@NullMarked
package io.minlp.internal.format.mod;

import org.jspecify.annotations.NullMarked;

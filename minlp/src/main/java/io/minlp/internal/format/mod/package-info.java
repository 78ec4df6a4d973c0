/** Internal. The modelling language that AMPL and GNU MathProg share. */
@NullMarked
package io.minlp.internal.format.mod;

import org.jspecify.annotations.NullMarked;

/** Internal. OSiL, the XML instance language of Optimization Services. */
@NullMarked
package io.minlp.internal.format.osil;

import org.jspecify.annotations.NullMarked;

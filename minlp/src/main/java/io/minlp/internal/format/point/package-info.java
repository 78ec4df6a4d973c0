/** Internal. A point as a file, with a variable's name and its value on each line. */
@NullMarked
package io.minlp.internal.format.point;

import org.jspecify.annotations.NullMarked;

/** Internal. The bytes of a model file: unpacking, encodings, numbers, names, and errors that point at a line. */
@NullMarked
package io.minlp.internal.format.source;

import org.jspecify.annotations.NullMarked;

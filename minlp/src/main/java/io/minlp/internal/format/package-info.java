/** Internal. Model files: the entry point, with a sub-package for each format. */
@NullMarked
package io.minlp.internal.format;

import org.jspecify.annotations.NullMarked;

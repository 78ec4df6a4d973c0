/** The public API of minlp. */
@NullMarked
package io.minlp;

import org.jspecify.annotations.NullMarked;

/** Ends work before it exhausts the heap or its own budget. */
@NullMarked
package io.minlp.internal.memory;

import org.jspecify.annotations.NullMarked;

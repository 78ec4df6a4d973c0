/** Internal. Ends work early: on a stop, or before it exhausts the heap or its own budget. */
@NullMarked
package io.minlp.internal.limit;

import org.jspecify.annotations.NullMarked;

/** Internal. A model exactly as its author gave it, through a file or the API. Answers are checked on it. */
@NullMarked
package io.minlp.internal.problem;

import org.jspecify.annotations.NullMarked;

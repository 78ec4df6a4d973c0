/** Internal. A solve as one self-contained HTML page. */
@NullMarked
package io.minlp.internal.report;

import org.jspecify.annotations.NullMarked;

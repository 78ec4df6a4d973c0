/** Internal. The command line and the AMPL solver protocol. An ordinary solve links no lambda, regex or formatter here, since each would add to its start-up. */
@NullMarked
package io.minlp.internal.cli;

import org.jspecify.annotations.NullMarked;

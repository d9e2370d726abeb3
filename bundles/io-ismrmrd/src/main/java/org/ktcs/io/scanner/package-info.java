/** Assembles a scanner's readouts into cines, whatever format they were stored in. Its terms are ISMRMRD's. */
@NullMarked
package org.ktcs.io.scanner;

import org.jspecify.annotations.NullMarked;

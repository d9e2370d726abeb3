/** Reads ISMRMRD (MRD) files, as https://ismrmrd.readthedocs.io describes them. */
@NullMarked
package org.ktcs.io.ismrmrd;

import org.jspecify.annotations.NullMarked;

/** Guarded access to HDF5 files through jhdf, for ktcs's own readers. It is not meant for plug-ins, and may change. */
@Export
@Version("1.0.0")
@NullMarked
package org.ktcs.hdf5;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

/**
 * How the bundles for HDF5 and MATLAB hand their arrays to the readers, which give the axes their meaning. It is not
 * meant for plug-ins, and may change.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.ktcs.io.arrays.spi;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

/** Images, k-space and coil maps, laid out as rows of split real and imaginary floats. */
@Export
@Version("1.1.0")
@NullMarked
package org.ktcs.api.data;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

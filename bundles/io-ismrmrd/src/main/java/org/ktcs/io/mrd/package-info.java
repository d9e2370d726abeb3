/** The messages of the MRD streaming protocol, and the scans that they carry. It serves ktcs's own node, and may change. */
@Export
@Version("1.0.0")
@NullMarked
package org.ktcs.io.mrd;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

/** Tuned kernels behind plain names, for the built-in solvers and for plug-ins. */
@Export
@Version("1.1.0")
@NullMarked
package org.ktcs.numerics;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

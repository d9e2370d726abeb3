/** What the engine does to the receive coils' samples before a solver sees them. It is not meant for plug-ins. */
@Export
@Version("1.1.0")
@NullMarked
package org.ktcs.coils;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

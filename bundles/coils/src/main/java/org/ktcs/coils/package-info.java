/** What is done to the receive coils' samples before a solver sees them. */
@Export
@Version("1.1.0")
@NullMarked
package org.ktcs.coils;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

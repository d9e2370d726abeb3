/** Look-ups in the service registry, with which ktcs's own bundles take services on demand. It is not meant for plug-ins. */
@Export
@Version("1.0.0")
@NullMarked
package org.ktcs.engine.osgi;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

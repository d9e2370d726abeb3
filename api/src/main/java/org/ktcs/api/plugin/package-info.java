/** What every plug-in shares: a name, typed parameters, and the context that the host hands it. */
@Export
@Version("1.1.0")
@NullMarked
package org.ktcs.api.plugin;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

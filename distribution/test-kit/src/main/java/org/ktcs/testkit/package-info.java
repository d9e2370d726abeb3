/** Contract tests and fixtures for plug-ins. */
@Export
@Version("1.1.0")
@NullMarked
package org.ktcs.testkit;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

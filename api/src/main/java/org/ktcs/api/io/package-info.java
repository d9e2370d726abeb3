/** Readers and writers of formats, and the description of a series that travels between them. */
@Export
@Version("1.1.0")
@NullMarked
package org.ktcs.api.io;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

/** The kinds of algorithm that can be plugged in. They know nothing of files, DICOM or consoles. */
@Export
@Version("1.1.0")
@NullMarked
package org.ktcs.api.algorithm;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

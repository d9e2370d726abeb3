/**
 * Finds DICOM files in folders and zips, and parses a file or a message within fixed limits, for ktcs's own bundles. It
 * is not meant for plug-ins, and may change.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.ktcs.io.dicom.file;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

/** Talks to a PACS over DIMSE or DICOMweb, and listens for the instances that one sends. */
@Export
@Version("1.1.0")
@NullMarked
package org.ktcs.pacs;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

/**
 * Talks to a PACS over DIMSE or DICOMweb, and listens for the instances that one sends. Start at
 * {@link org.ktcs.pacs.Pacs}.
 *
 * <p>{@code AeTitle}, {@code ConfigFile}, {@code Listings}, {@code PeerText} and {@code Wildcards} are helpers of ktcs's
 * own bundles, and are not meant for plug-ins.
 */
@Export
@Version("1.1.0")
@NullMarked
package org.ktcs.pacs;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

/**
 * Runs reconstructions, as a service in Felix or as a plain library. Start at {@link org.ktcs.engine.Engine}.
 *
 * <p>{@code PluginKinds}, {@code SavedText}, {@code SeriesLabels} and {@code Suggestions} are helpers of ktcs's own
 * bundles, and are not meant for plug-ins.
 */
@Export
@Version("1.1.0")
@NullMarked
package org.ktcs.engine;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

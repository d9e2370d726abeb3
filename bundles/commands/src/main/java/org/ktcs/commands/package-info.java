/** The command line, for bundles that add a {@link org.ktcs.commands.Command} and for shells that run them. */
@Export
@Version("1.1.0")
@NullMarked
package org.ktcs.commands;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

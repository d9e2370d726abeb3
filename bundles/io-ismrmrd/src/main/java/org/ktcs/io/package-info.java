/** What the readers of scanners' files have in common. */
@NullMarked
package org.ktcs.io;

import org.jspecify.annotations.NullMarked;

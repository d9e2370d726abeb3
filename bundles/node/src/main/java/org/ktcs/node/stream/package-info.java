/** The server's side of the MRD streaming protocol: a session for each client, which gets its images as they are made. */
@NullMarked
package org.ktcs.node.stream;

import org.jspecify.annotations.NullMarked;

/** The client's side of the MRD streaming protocol: {@code ktcs stream}. */
@NullMarked
package org.ktcs.node.client;

import org.jspecify.annotations.NullMarked;

/** The page of {@code ktcs recon --report}. */
@NullMarked
package org.ktcs.report.recon;

import org.jspecify.annotations.NullMarked;

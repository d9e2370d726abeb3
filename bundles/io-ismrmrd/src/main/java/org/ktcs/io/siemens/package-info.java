/** Reads Siemens' raw files (twix, {@code .dat}) of the VB, VD, VE and XA lines. */
@NullMarked
package org.ktcs.io.siemens;

import org.jspecify.annotations.NullMarked;

/** Formats that hold a cine as one array: BART's, NumPy's, MATLAB's, plain HDF5, NIfTI and GIF. */
@NullMarked
package org.ktcs.io.arrays;

import org.jspecify.annotations.NullMarked;

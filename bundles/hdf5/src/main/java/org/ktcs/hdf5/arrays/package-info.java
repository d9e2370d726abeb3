/** The arrays in plain HDF5 files and in MATLAB's version 7.3. */
@NullMarked
package org.ktcs.hdf5.arrays;

import org.jspecify.annotations.NullMarked;

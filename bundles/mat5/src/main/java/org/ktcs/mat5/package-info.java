/** The arrays in MATLAB's files of version 5, whose tags mfl-core reads. */
@NullMarked
package org.ktcs.mat5;

import org.jspecify.annotations.NullMarked;

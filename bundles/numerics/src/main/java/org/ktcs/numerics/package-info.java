/**
 * Tuned kernels behind plain names, for the built-in solvers and for plug-ins. A solver starts at
 * {@link org.ktcs.numerics.DataTerm}. {@code Encoding} and {@code DataConsistency} serve only scans on the grid with one
 * set of maps.
 *
 * <p>{@code BlockGrid}, {@code DoubleMatrix}, {@code LocalMean}, {@code OpticalFlow}, {@code Readouts}, {@code
 * SymmetricBatch}, {@code Warp} and {@code WorkerPool} are helpers of ktcs's own bundles, and are not meant for plug-ins.
 */
@Export
@Version("1.1.0")
@NullMarked
package org.ktcs.numerics;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

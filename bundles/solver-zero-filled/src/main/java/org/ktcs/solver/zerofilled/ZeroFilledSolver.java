package org.ktcs.solver.zerofilled;

import org.ktcs.api.algorithm.Reconstruction;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.algorithm.ScanSolver;
import org.ktcs.api.algorithm.Solver;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.PluginName;
import org.ktcs.numerics.DataTerm;
import org.osgi.service.component.annotations.Component;

/** y = E^H z: what a scanner would show if it took every missing sample for zero. */
@Component(service = Solver.class)
@PluginName("zero-filled")
public final class ZeroFilledSolver implements ScanSolver {
    @Override
    public String description() {
        return "The inverse Fourier transform, with zeros for the missing samples";
    }

    @Override
    public Reconstruction solve(Scan scan, Context context) {
        context.progress(0);
        Cine video = DataTerm.of(scan, context.workers()).zeroFilled();
        context.progress(1);
        return new Reconstruction(video);
    }

    @Override
    public long bytesNeeded(Shape shape, int coils, long samples, Context context) {
        return shape.bytes() + DataTerm.bytesNeeded(shape, coils, samples, context.workers());
    }
}

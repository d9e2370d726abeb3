package org.ktcs.solver.ktcslds;

import java.util.Arrays;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.Rows;
import org.ktcs.numerics.ScanOperator;

/**
 * The C-step. In k-space the data term is block diagonal: at a location, the d values w of one coil solve
 * (G + rho I) w = b + rho (F S C + U), with G the sum of x(t) x(t)^T and b the sum of x(t) z(t), over the frames that
 * sampled it. So an iteration costs the same for any number of frames.
 */
final class ObservationStep implements DataStep {
    private final Workers workers;
    private final ScanOperator operator;
    private final KSpace work;
    private final LocationBatch[] batches;
    private final float[][][] scratch;

    /** Sets the systems up for states X, a row each, and the penalty at one level, which then stays. */
    ObservationStep(WorkingForm form, float[][] states, Penalty penalty, float level, boolean exact, Context context) {
        workers = context.workers();
        SamplingPattern pattern = form.data().samples().onGrid().orElseThrow().pattern();
        SampledLocations sampled = new SampledLocations(pattern, form.is(ScanOperator.Form.LINES));
        int[][] everywhere = new int[states.length][];
        Arrays.fill(everywhere, sampled.locations());
        ScanOperator ofFrames = form.data().operator();
        operator = ScanOperator.onGrid(
                ofFrames.form(),
                new SamplingPattern(pattern.shape().withFrames(states.length), everywhere),
                ofFrames.sensitivities(),
                ofFrames.isReal(),
                workers);
        work = operator.newSamples().onGrid().orElseThrow();
        scratch = new float[workers.count()][][];
        NormalEquations[] builders = new NormalEquations[workers.count()];
        float[][] outerProducts = NormalEquations.outerProducts(states);
        for (int worker = 0; worker < builders.length; worker++) {
            scratch[worker] = Rows.zeros(states.length + 1, sampled.lanes());
            builders[worker] = new NormalEquations(form, sampled, states, outerProducts);
        }
        batches = new LocationBatch[sampled.batches()];
        workers.forEach(batches.length, (batch, worker) -> {
            context.checkCancelled();
            batches[batch] = builders[worker].build(batch, penalty, level, exact);
        });
    }

    @Override
    public void apply(Cine observations, float level) {
        operator.forward(observations, Samples.of(work));
        workers.forEach(batches.length, (batch, worker) -> batches[batch].correct(work, scratch[worker]));
        operator.addAdjoint(Samples.of(work), observations);
    }
}

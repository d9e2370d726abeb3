package org.ktcs.solver.ktcslds;

import org.ktcs.api.data.Cine;
import org.ktcs.api.plugin.Workers;

/**
 * The C-step off the grid, where no two frames share a location and the data term is no longer block diagonal. It takes
 * the frames' own step from Y = C X, and then the C that is nearest: C' = Y' X^T (X X^T)^-1.
 */
final class ProjectedStep implements DataStep {
    private final StateSequence states;
    private final FrameStep frames;
    private final Cine video;
    private final boolean real;
    private final Workers workers;

    /** Works in a video of the caller's. */
    ProjectedStep(StateSequence states, FrameStep frames, Cine video, boolean real, Workers workers) {
        this.states = states;
        this.frames = frames;
        this.video = video;
        this.real = real;
        this.workers = workers;
    }

    @Override
    public void apply(Cine observations, float level) {
        states.expand(observations, video, real, workers);
        frames.apply(video, level);
        states.project(video, observations, real, workers);
    }
}

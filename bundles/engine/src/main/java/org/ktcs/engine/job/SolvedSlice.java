package org.ktcs.engine.job;

import java.util.List;
import java.util.Optional;
import org.ktcs.api.algorithm.Reconstruction;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Trajectory;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.engine.Quality;
import org.ktcs.engine.SliceDetail;
import org.ktcs.engine.slice.PreparedSlice;

/** A slice, as a watcher is shown it. */
record SolvedSlice(Chosen chosen, PreparedSlice prepared, Reconstruction result, double solverSeconds, Quality quality)
        implements SliceDetail {
    @Override
    public String series() {
        return chosen.label();
    }

    @Override
    public SeriesInfo info() {
        return chosen.info();
    }

    @Override
    public int index() {
        return chosen.slices().indexOf(number() - 1);
    }

    @Override
    public int number() {
        return quality.number();
    }

    @Override
    public Cine zeroFilled() {
        return prepared.zeroFilled(info().shape());
    }

    @Override
    public Optional<SamplingPattern> pattern() {
        return prepared.samples().onGrid().map(KSpace::pattern);
    }

    @Override
    public Optional<Trajectory> trajectory() {
        return prepared.samples().trajectory();
    }

    @Override
    public List<Cine> maps() {
        return prepared.maps(info().shape());
    }
}

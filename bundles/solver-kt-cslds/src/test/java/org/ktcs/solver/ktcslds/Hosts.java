package org.ktcs.solver.ktcslds;

import org.ktcs.api.algorithm.Problem;
import org.ktcs.api.algorithm.Reconstruction;
import org.ktcs.estimators.HankelSvd;
import org.ktcs.estimators.InterpolatedSvd;
import org.ktcs.estimators.SorEstimator;
import org.ktcs.priors.JointTotalVariation;
import org.ktcs.priors.LocallyLowRank;
import org.ktcs.priors.MotionCompensation;
import org.ktcs.priors.TemporalTotalVariation;
import org.ktcs.priors.WaveletSparsity;
import org.ktcs.testkit.TestHost;
import org.ktcs.transforms.Daubechies4;
import org.ktcs.transforms.Dct;
import org.ktcs.transforms.Haar;

/** Hosts that hold the plug-ins which kt-CSLDS calls. */
final class Hosts {
    static final KtCsldsSolver SOLVER = new KtCsldsSolver();

    private Hosts() {}

    static TestHost install(TestHost host) {
        return host.install(new HankelSvd(), new InterpolatedSvd(), new SorEstimator())
                .install(
                        new LocallyLowRank(),
                        new JointTotalVariation(),
                        new TemporalTotalVariation(),
                        new MotionCompensation())
                .install(new WaveletSparsity(), new Daubechies4(), new Haar(), new Dct());
    }

    static TestHost defaults() {
        return install(new TestHost());
    }

    static TestHost paper() {
        return defaults().preset(SOLVER, "paper");
    }

    static Reconstruction solve(Problem problem, TestHost host) {
        return SOLVER.solve(problem, host.contextFor(SOLVER));
    }
}

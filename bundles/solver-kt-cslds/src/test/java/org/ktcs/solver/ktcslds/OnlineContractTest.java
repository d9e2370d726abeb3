package org.ktcs.solver.ktcslds;

import org.ktcs.api.algorithm.OnlineSolver;
import org.ktcs.testkit.OnlineSolverContract;
import org.ktcs.testkit.TestHost;

class OnlineContractTest extends OnlineSolverContract {
    @Override
    protected OnlineSolver solver() {
        return new OnlineKtCslds();
    }

    @Override
    protected void configure(TestHost host) {
        Hosts.install(host);
    }
}

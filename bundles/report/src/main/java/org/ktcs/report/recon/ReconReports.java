package org.ktcs.report.recon;

import org.ktcs.commands.Invocation;
import org.ktcs.commands.Reports;
import org.ktcs.engine.JobOptions;
import org.ktcs.report.page.Privacy;
import org.ktcs.report.page.View;
import org.osgi.service.component.annotations.Component;

/** Writes the page of {@code recon --report}. */
@Component(service = Reports.class)
public final class ReconReports implements Reports {
    private final long mostCharacters;

    /** With the usual limit on a page's size. */
    public ReconReports() {
        this(View.MOST_CHARACTERS);
    }

    /** With a limit on the characters that a page's pictures take. */
    public ReconReports(long mostCharacters) {
        this.mostCharacters = mostCharacters;
    }

    @Override
    public Page begin(JobOptions options, Invocation call) {
        return new ReconPage(new Privacy(options.anonymize()), call.engine().version(), mostCharacters);
    }
}

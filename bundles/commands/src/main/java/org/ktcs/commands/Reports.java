package org.ktcs.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.ktcs.engine.Assessment;
import org.ktcs.engine.JobOptions;
import org.ktcs.engine.SliceDetail;
import org.osgi.annotation.versioning.ConsumerType;

/** The optional service that writes the page of {@code recon --report}. Only a run that asks for one loads it. */
@ConsumerType
public interface Reports {
    /**
     * Begins a page, before the work starts.
     *
     * @param options those of the run, which say whether to {@link JobOptions#anonymize()}
     */
    Page begin(JobOptions options, Invocation call);

    /** The page of one run, which may make several series. */
    @ConsumerType
    interface Page {
        /** Takes what it will show of a slice. The calls come one at a time, from any thread and in any order. */
        void add(SliceDetail slice);

        /**
         * Writes the page, once the images are written. The caller moves it into place.
         *
         * @param series every series of the run; those of {@code --phase} have no slices that were added
         * @param file does not exist yet
         */
        void write(List<Assessment> series, Path file) throws IOException;
    }
}

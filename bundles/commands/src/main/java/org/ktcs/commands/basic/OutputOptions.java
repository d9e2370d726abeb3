package org.ktcs.commands.basic;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.InputException;
import org.ktcs.commands.Invocation;
import org.ktcs.engine.JobOptions;
import picocli.CommandLine.Option;

/** A picocli mixin: where images go. */
final class OutputOptions {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUTPUT",
            description =
                    "The ending picks the format: .cfl, .npy, .nii.gz, .gif or .dcm (Enhanced MR). Any other name is a folder of classic MR files.")
    private @Nullable Path output;

    @Option(names = "--enlarge", paramLabel = "N", description = "For a GIF: draw each pixel as N x N (default: 1).")
    private int enlargement = JobOptions.DEFAULT.enlargement();

    @Option(names = "--anonymize", description = "Leave out or replace whatever identifies the patient.")
    private boolean anonymize;

    @Option(
            names = "--site-key",
            paramLabel = "FILE",
            description =
                    "With --anonymize: a secret without which the new UIDs cannot be traced (default: the file in KTCS_SITE_KEY).")
    private @Nullable Path siteKey;

    JobOptions applyTo(JobOptions options) {
        if (siteKey != null && !anonymize) {
            throw new InputException("--site-key alone anonymises nothing; add --anonymize");
        }
        return (siteKey == null ? options : options.withSiteKey(siteKey))
                .withAnonymize(anonymize)
                .withEnlargement(enlargement);
    }

    Optional<Path> given() {
        return Optional.ofNullable(output);
    }

    /** The output, which only a shell may leave out. */
    Optional<Path> required(Invocation call) {
        if (output == null && !call.console().keepsValues()) {
            throw new InputException("no output is named; give -o OUTPUT, such as -o result or -o result.cfl");
        }
        return given();
    }
}

package org.ktcs.report;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.ktcs.api.InputException;
import org.ktcs.engine.Input;
import org.ktcs.engine.Job;

/** Whether an input is compared as a truth or as a scan. An array does not always say which it is. */
enum InputKind {
    IMAGES,
    RAW;

    /**
     * Goes by the options, and else takes as k-space only what cannot be images.
     *
     * @param forImages the options that were given and that only a simulation has
     * @param forRaw those that only raw data has
     */
    static InputKind of(Job reader, Input input, List<String> forImages, List<String> forRaw) throws IOException {
        if (!forImages.isEmpty() && !forRaw.isEmpty()) {
            throw new InputException(forImages.get(0) + " is for images, of which scans are simulated, and "
                    + forRaw.get(0) + " is for raw data; leave one out");
        }
        if (!(input instanceof Input.Stored stored) || !reader.holdsRaw(stored.path())) {
            if (!forRaw.isEmpty()) {
                reader.openImages(input).close();
                throw new InputException(input + ": holds images, not k-space; leave out " + forRaw.get(0));
            }
            return IMAGES;
        }
        if (!forRaw.isEmpty()) {
            return RAW;
        }
        Optional<InputException> notImages =
                refusal(() -> reader.openImages(input).close());
        if (notImages.isEmpty()) {
            return IMAGES;
        }
        if (forImages.isEmpty()) {
            return RAW;
        }
        if (refusal(() -> reader.openRaw(stored.path()).close()).isPresent()) {
            throw notImages.get();
        }
        throw new InputException(
                input + ": holds k-space, which is compared as it was measured; leave out " + forImages.get(0));
    }

    private interface Opening {
        void run() throws IOException;
    }

    private static Optional<InputException> refusal(Opening opening) throws IOException {
        try {
            opening.run();
            return Optional.empty();
        } catch (InputException refused) {
            return Optional.of(refused);
        }
    }
}

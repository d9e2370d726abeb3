package org.ktcs.io.dicom.image;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.ktcs.io.dicom.file.Header;
import org.ktcs.io.dicom.file.PrivateTag;
import org.ktcs.io.dicom.file.Tag;

/** The part of the complex signal that an image shows. */
public enum Part {
    MAGNITUDE,
    PHASE("P", "PHASE", "PHASE MAP", "PHASE_MAP", "VELOCITY", "VELOCITY MAP"),
    REAL("R", "REAL"),
    IMAGINARY("I", "IMAGINARY");

    private static final Set<String> GE_DIRECTIONS = Set.of("3", "4", "5", "9", "10", "11");

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> terms;

    Part(String... terms) {
        this.terms = List.of(terms);
    }

    /** From ComplexImageComponent, else from what Siemens and Philips put in ImageType, else from GE's own tags. */
    static Part of(Header header, String imageType) {
        String component = header.text(Tag.ComplexImageComponent);
        List<String> given = component.isEmpty() || component.equals("MIXED")
                ? Stream.of(imageType.split("\\\\", -1)).skip(2).toList()
                : List.of(component);
        return Stream.of(values())
                .filter(part -> !Collections.disjoint(part.terms, given))
                .findFirst()
                .orElseGet(() -> ofGe(header));
    }

    private static Part ofGe(Header header) {
        double type = Header.parse(header.text(PrivateTag.GE_IMAGE_TYPE));
        if (type >= 1 && type < values().length) {
            return values()[(int) type];
        }
        // In echo-planar scans the same flags are directions of diffusion, whose images are magnitudes.
        boolean velocity = GE_DIRECTIONS.contains(header.text(PrivateTag.GE_VASCULAR_FLAG))
                && !header.text(Tag.ScanningSequence).contains("EP");
        return velocity ? PHASE : MAGNITUDE;
    }

    /** Its name for the user. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}

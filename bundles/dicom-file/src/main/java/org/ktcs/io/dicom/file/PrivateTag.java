package org.ktcs.io.dicom.file;

import com.pixelmed.dicom.AttributeTag;
import java.util.List;
import java.util.Optional;

/** The vendors' attributes that are read, since they tell what no standard one does. Each lies in its creator's block. */
public enum PrivateTag {
    SIEMENS_IMAGES_IN_MOSAIC(0x0019, "SIEMENS MR HEADER", 0x0A, "US"),
    SIEMENS_IMAGE_HEADER(0x0029, "SIEMENS CSA HEADER", 0x10, "OB"),
    /** 0 for magnitude, 1 for phase, 2 for real and 3 for imaginary. */
    GE_IMAGE_TYPE(0x0043, "GEMS_PARM_01", 0x2F, "SS"),
    /** The direction of flow or diffusion, among other things. */
    GE_VASCULAR_FLAG(0x0043, "GEMS_PARM_01", 0x30, "SS"),
    /** LABEL or CONTROL, in arterial spin labelling. */
    PHILIPS_LABEL_TYPE(0x2005, "Philips MR Imaging DD 005", 0x29, "CS");

    private static final int FIRST_BLOCK = 0x10;
    private static final int LAST_BLOCK = 0x1F;
    private static final List<PrivateTag> ALL = List.of(values());

    private final int group;
    private final String creator;
    private final int offset;
    private final String representation;

    PrivateTag(int group, String creator, int offset, String representation) {
        this.group = group;
        this.creator = creator;
        this.offset = offset;
        this.representation = representation;
    }

    /** The value representation of an element that may be one of these, or their creator. */
    static Optional<String> representation(AttributeTag tag) {
        int element = tag.getElement();
        for (PrivateTag known : ALL) {
            if (known.group == tag.getGroup() && element >= FIRST_BLOCK && element <= LAST_BLOCK) {
                return Optional.of("LO");
            }
            if (known.group == tag.getGroup() && element > 0xFF && (element & 0xFF) == known.offset) {
                return Optional.of(known.representation);
            }
        }
        return Optional.empty();
    }

    /** Where it lies in a header, if its creator is there (PS3.5 7.8.1). */
    Optional<AttributeTag> codeIn(Header header) {
        for (int block = FIRST_BLOCK; block <= LAST_BLOCK; block++) {
            if (header.text(new AttributeTag(group, block)).equalsIgnoreCase(creator)) {
                return Optional.of(new AttributeTag(group, (block << Byte.SIZE) | offset));
            }
        }
        return Optional.empty();
    }
}

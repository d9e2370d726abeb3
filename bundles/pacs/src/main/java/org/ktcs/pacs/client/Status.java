package org.ktcs.pacs.client;

import java.util.Locale;

/**
 * The outcome of a request, in the codes of PS3.7 annex C, which STOW-RS also uses.
 *
 * @param code the status
 * @param comment what the peer said with it, or nothing
 * @param listedAsFailed whether STOW-RS gave it as a failure's reason, where servers use codes that look like warnings
 */
public record Status(int code, String comment, boolean listedAsFailed) {
    private static final int DUPLICATE = 0x0111;

    /** The reasons 45070 and 45071 of Azure's DICOM service: it has the instance, or another request is writing it. */
    private static final int ALREADY_STORED = 0xB00E;

    private static final int BEING_STORED = 0xB00F;

    /** All went well. */
    public static final Status SUCCESS = new Status(0, "");

    /** A status that means what its code says. */
    public Status(int code, String comment) {
        this(code, comment, false);
    }

    /** Whether an instance was turned down only because the peer has it already. */
    public boolean isAlreadyStored() {
        return code == DUPLICATE || (listedAsFailed && code == ALREADY_STORED);
    }

    /** Whether more responses follow. */
    public boolean isPending() {
        return code == 0xFF00 || code == 0xFF01;
    }

    /** Whether it was done, but not quite as asked. */
    public boolean isWarning() {
        return !listedAsFailed && (code >> 12 == 0xB || code == 0x0001 || code == 0x0107 || code == 0x0116);
    }

    /** Whether it was done as asked. */
    public boolean isSuccess() {
        return code == 0;
    }

    /** The code with its meaning. */
    @Override
    public String toString() {
        String said = comment.isEmpty() ? "" : ": " + comment;
        return String.format(Locale.ROOT, "status %04X (%s%s)", code, meaning(), said);
    }

    private String meaning() {
        return switch (code) {
            case 0x0110 -> "processing failure";
            case DUPLICATE -> "duplicate instance";
            case 0x0122 -> "SOP class not supported";
            case 0x0124 -> "not authorised";
            case 0xA702 -> "unable to send the instances";
            case 0xA801 -> "move destination unknown";
            case 0xB000 -> "values were changed";
            case 0xB006 -> "elements were discarded";
            case 0xB007 -> "data set does not match its SOP class";
            case 0xFE00 -> "cut short by the peer";
            default -> family();
        };
    }

    private String family() {
        if (listedAsFailed && code == BEING_STORED) {
            return "another request is storing it";
        }
        if (code >> 8 == 0xA7) {
            return "out of resources";
        }
        if (code >> 8 == 0xA9) {
            return "data set does not match its SOP class";
        }
        if (code >> 12 == 0xC) {
            return "unable to process";
        }
        return isWarning() ? "warning" : "failure";
    }
}

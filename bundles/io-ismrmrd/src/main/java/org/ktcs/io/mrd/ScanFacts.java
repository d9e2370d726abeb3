package org.ktcs.io.mrd;

import org.ktcs.io.ismrmrd.XmlHeader;

/**
 * What a stream's header says before any readout has come.
 *
 * @param description the name of the series or of its protocol
 * @param protocol the protocol's name
 * @param bitsStored the depth of the scanner's own images
 */
public record ScanFacts(String description, String protocol, int bitsStored) {
    private static final int USUAL_BITS = 12;
    private static final int LEAST_BITS = 8;
    // The pixels are signed.
    private static final int MOST_BITS = 15;

    /** Reads a header. */
    public static ScanFacts of(Message.ScanHeader xml) {
        XmlHeader header = XmlHeader.parse(StreamedScan.SOURCE, xml.xml());
        int bits = (int) header.userParameter("BitsStored").orElse(USUAL_BITS);
        return new ScanFacts(header.description(), header.protocol(), Math.max(LEAST_BITS, Math.min(MOST_BITS, bits)));
    }
}

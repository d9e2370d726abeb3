package org.ktcs.io.siemens;

/** The two layouts of a readout. Both have the same block of mask, sizes and counters, at different offsets. */
enum ReadoutForm {
    /** Each channel has a whole header of its own. */
    VB(128, 0, 128, 20, 96),
    /** One header, and then a short one for each channel. VE and XA have kept it. */
    VD(192, 192, 32, 40, 100);

    final int headerBytes;
    final int block;
    final int slice;
    private final int beforeChannels;
    private final int channelHeaderBytes;

    ReadoutForm(int headerBytes, int beforeChannels, int channelHeaderBytes, int block, int slice) {
        this.headerBytes = headerBytes;
        this.beforeChannels = beforeChannels;
        this.channelHeaderBytes = channelHeaderBytes;
        this.block = block;
        this.slice = slice;
    }

    /** The length of a readout with all its headers. */
    long bytes(int samples, int channels) {
        return beforeChannels + channels * (channelHeaderBytes + 2L * Float.BYTES * samples);
    }

    /** Where one channel's samples begin. */
    int samplesOffset(int samples, int channel) {
        return Math.toIntExact(bytes(samples, channel) + channelHeaderBytes);
    }
}

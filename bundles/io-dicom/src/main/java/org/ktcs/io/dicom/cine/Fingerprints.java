package org.ktcs.io.dicom.cine;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ktcs.api.io.FrameCodec.Samples;
import org.ktcs.io.dicom.image.Frame;
import org.ktcs.io.dicom.image.Instance;
import org.ktcs.io.dicom.image.Scale;
import org.ktcs.io.dicom.pixels.Codecs;
import org.ktcs.io.dicom.pixels.FrameReader;
import org.ktcs.io.dicom.pixels.PixelFormat;

/** Hashes of frames' values, which tell copies from different images while only one frame is held. */
final class Fingerprints {
    private static final long HEAP_BYTES_OF_A_PIXEL = 32;
    private static final long FNV_PRIME = 0x100000001B3L;

    private Fingerprints() {}

    /** The hash of each frame that can be decoded. Reading any other names the cause. */
    static Map<Frame, Long> of(List<Frame> frames, Codecs codecs) {
        Map<Frame, Long> prints = new HashMap<>();
        List<Frame> ascending =
                frames.stream().sorted(Comparator.comparingInt(Frame::index)).toList();
        for (List<Frame> ofFile : Groups.by(ascending, frame -> frame.instance().file())) {
            Instance instance = ofFile.get(0).instance();
            PixelFormat format = instance.format();
            if (!FrameReader.canDecode(instance.pixels(), codecs)
                    || HEAP_BYTES_OF_A_PIXEL * format.rows() * format.columns()
                            > Runtime.getRuntime().maxMemory()) {
                continue;
            }
            try (FrameReader reader = new FrameReader(instance.file(), instance.pixels(), format, codecs)) {
                for (Frame frame : ofFile) {
                    prints.put(frame, hash(reader.read(frame.index()), frame));
                }
            } catch (IOException unreadable) {
                ofFile.forEach(prints::remove);
            }
        }
        return prints;
    }

    private static long hash(Samples samples, Frame frame) {
        Scale scale = frame.header().fullScale();
        long hash = 0;
        for (int row = 0; row < frame.tile().rows(); row++) {
            for (int column = 0; column < frame.tile().columns(); column++) {
                hash = (hash ^ Float.floatToIntBits((float) scale.apply(frame.stored(samples, row, column))))
                        * FNV_PRIME;
            }
        }
        return hash;
    }
}

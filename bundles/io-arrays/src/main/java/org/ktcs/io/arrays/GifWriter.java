package org.ktcs.io.arrays;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.ktcs.api.io.FileEndings;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.ImageWriter;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.api.io.SliceInfo;
import org.ktcs.api.io.WriteOptions;
import org.ktcs.api.plugin.PluginName;
import org.osgi.service.component.annotations.Component;

/** Writes an animated GIF that loops in real time. The notes are a comment on its first frame. */
@Component(service = ImageWriter.class)
@PluginName("gif")
@FileEndings(".gif")
public final class GifWriter implements ImageWriter {
    static final String FRAME_METADATA = "javax_imageio_gif_image_1.0";
    static final double TICK_MILLIS = 10;

    private static final double UNKNOWN_STEP_MILLIS = 50;

    /** Browsers slow a shorter delay down to a tenth of a second. */
    private static final int FEWEST_TICKS = 2;

    private final int enlargement;

    /** A writer of the images' own pixels. */
    public GifWriter() {
        this(1);
    }

    private GifWriter(int enlargement) {
        this.enlargement = enlargement;
    }

    @Override
    public ImageWriter enlarged(int factor) {
        return new GifWriter(factor);
    }

    @Override
    public String description() {
        return "An animated GIF (.gif) of the magnitudes, with the slices side by side";
    }

    @Override
    public void check(SeriesInfo info) {
        Mosaic.check(info, enlargement);
    }

    @Override
    public void write(ImageSeries series, Path target, WriteOptions options) throws IOException {
        Mosaic mosaic = new Mosaic(series, enlargement);
        BufferedImage image =
                new BufferedImage(mosaic.width(), mosaic.height(), BufferedImage.TYPE_BYTE_INDEXED, greys());
        int[] delays = delays(series.info());
        javax.imageio.ImageWriter encoder =
                ImageIO.getImageWritersByFormatName("gif").next();
        ImageWriteParam parameters = encoder.getDefaultWriteParam();
        parameters.setProgressiveMode(ImageWriteParam.MODE_DISABLED);
        try (OutputStream file = Files.newOutputStream(target);
                ImageOutputStream out = new MemoryCacheImageOutputStream(file)) {
            encoder.setOutput(out);
            encoder.prepareWriteSequence(null);
            for (int t = 0; t < delays.length; t++) {
                mosaic.draw(t, ((DataBufferByte) image.getRaster().getDataBuffer()).getData());
                IIOMetadata metadata = encoder.getDefaultImageMetadata(new ImageTypeSpecifier(image), parameters);
                metadata.mergeTree(FRAME_METADATA, extensions(delays[t], t == 0 ? Notes.of(series.info()) : ""));
                encoder.writeToSequence(new IIOImage(image, null, metadata), parameters);
                out.flush();
            }
            encoder.endWriteSequence();
        } finally {
            encoder.dispose();
        }
    }

    private static IndexColorModel greys() {
        byte[] levels = new byte[256];
        for (int level = 0; level < levels.length; level++) {
            levels[level] = (byte) level;
        }
        return new IndexColorModel(Byte.SIZE, levels.length, levels, levels, levels);
    }

    /** Each frame's hundredths of a second. It is the times that are rounded, so the errors do not add up. */
    private static int[] delays(SeriesInfo info) {
        SliceInfo slice = info.slices().get(0);
        OptionalDouble known = slice.frameStepMillis();
        double step = known.orElse(UNKNOWN_STEP_MILLIS);
        List<Double> times = slice.frameMillis();
        int[] delays = new int[info.shape().frames()];
        long shown = 0;
        for (int t = 0; t < delays.length; t++) {
            double end = known.isPresent() && t + 1 < times.size() ? times.get(t + 1) - times.get(0) : (t + 1) * step;
            delays[t] =
                    (int) Math.min(Character.MAX_VALUE, Math.max(FEWEST_TICKS, Math.round(end / TICK_MILLIS) - shown));
            shown += delays[t];
        }
        return delays;
    }

    /** The first frame has notes, and with them the request to loop for ever. */
    private static IIOMetadataNode extensions(int delay, String notes) {
        IIOMetadataNode root = new IIOMetadataNode(FRAME_METADATA);
        IIOMetadataNode control = child(root, "GraphicControlExtension");
        control.setAttribute("disposalMethod", "none");
        control.setAttribute("userInputFlag", "FALSE");
        control.setAttribute("transparentColorFlag", "FALSE");
        control.setAttribute("transparentColorIndex", "0");
        control.setAttribute("delayTime", Integer.toString(delay));
        if (!notes.isEmpty()) {
            IIOMetadataNode loop = child(child(root, "ApplicationExtensions"), "ApplicationExtension");
            loop.setAttribute("applicationID", "NETSCAPE");
            loop.setAttribute("authenticationCode", "2.0");
            loop.setUserObject(new byte[] {1, 0, 0});
            child(child(root, "CommentExtensions"), "CommentExtension").setAttribute("value", notes);
        }
        return root;
    }

    private static IIOMetadataNode child(IIOMetadataNode parent, String name) {
        IIOMetadataNode child = new IIOMetadataNode(name);
        parent.appendChild(child);
        return child;
    }
}

package org.ktcs.io.mrd;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.ktcs.api.InputException;
import org.ktcs.api.io.ReadOptions;
import org.ktcs.io.ismrmrd.XmlHeader;
import org.ktcs.io.scanner.Header;
import org.ktcs.io.scanner.ScanFile;

/**
 * An open file that holds what a client sends.
 *
 * @param scan its scan, which is to be closed
 * @param configuration the text that it opens with, if any
 */
record StreamFile(ScanFile scan, String configuration) {
    private static final int SNIFFED_BYTES = 4096;
    // Little more than a head, since the samples are skipped.
    private static final int BUFFER_BYTES = 512;

    /** Whether a file opens with a configuration or a header, and soon shows an ISMRMRD header. */
    static boolean isOne(Path path) throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            byte[] start = in.readNBytes(SNIFFED_BYTES);
            return start.length > Short.BYTES
                    && start[0] >= Wire.CONFIG_NAME
                    && start[0] <= Wire.HEADER
                    && start[1] == 0
                    && new String(start, StandardCharsets.ISO_8859_1).contains("ismrmrdHeader");
        }
    }

    static StreamFile open(Path path) throws IOException {
        String source = path.toString();
        try (InputStream in = new BufferedInputStream(new FileInputStream(path.toFile()), BUFFER_BYTES)) {
            RandomAccessFile file = new RandomAccessFile(path.toFile(), "r");
            try {
                return index(source, new MessageReader(in, source, true), file);
            } catch (IOException | RuntimeException e) {
                file.close();
                throw e;
            }
        } catch (EOFException cut) {
            throw new InputException(
                    source + ": ends without a close message, so it was cut short; record it again", cut);
        }
    }

    private static StreamFile index(String source, MessageReader reader, RandomAccessFile file) throws IOException {
        ReadoutStore store = new ReadoutStore(source, file);
        Optional<Header> header = Optional.empty();
        String configuration = "";
        long offset = 0;
        for (Message next = reader.next(); !(next instanceof Message.Close); next = reader.next()) {
            if (next instanceof ReadoutMessage readout) {
                store.list(readout.acquisition(store.listedCount()), offset);
            } else if (next instanceof Message.ScanHeader xml && header.isEmpty()) {
                header = Optional.of(XmlHeader.parse(source, xml.xml()));
            } else if (next instanceof Message.ScanHeader) {
                throw new InputException(source + ": has a second header; give each scan a stream of its own");
            } else if (next instanceof Message.ConfigText text) {
                configuration = text.text();
            }
            offset = reader.position();
        }
        return new StreamFile(
                store.scan(
                        header.orElseThrow(
                                () -> new InputException(source + ": has no XML header, so this is not MRD raw data")),
                        file),
                configuration);
    }

    /** Some options, with what the file says of how to read it. */
    ReadOptions reading(ReadOptions given) {
        return Recording.reading(scan.source(), configuration, given);
    }
}

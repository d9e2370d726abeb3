package org.ktcs.io.dicom.file;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** A file on disk or in a zip. */
public sealed interface Entry {
    /** Its name for the user. */
    String name();

    /** Opens it at its start. */
    ByteInput open() throws IOException;

    /** A file on disk. */
    record OnDisk(Path path) implements Entry {
        @Override
        public String name() {
            return path.toString();
        }

        @Override
        public ByteInput open() throws IOException {
            SeekableByteChannel channel = Files.newByteChannel(path);
            return ByteInput.ofFile(Channels.newInputStream(channel), channel.size());
        }
    }

    /** A member of a zip that is open. */
    record InZip(ZipFile zip, ZipEntry member) implements Entry {
        @Override
        public String name() {
            return zip.getName() + "/" + member.getName();
        }

        @Override
        public ByteInput open() throws IOException {
            return ByteInput.ofZipMember(zip.getInputStream(member), member.getSize(), member.getCrc());
        }
    }
}

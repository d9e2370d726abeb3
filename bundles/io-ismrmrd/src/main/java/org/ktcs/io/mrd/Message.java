package org.ktcs.io.mrd;

/** One message of an MRD stream. */
public interface Message {
    /** The message as it is sent, with its id. The array may be shared. */
    byte[] bytes();

    /** Names the reconstruction that the client wants. */
    record ConfigName(String name) implements Message {
        @Override
        public byte[] bytes() {
            byte[] text = Wire.utf8(name);
            return Wire.message(Wire.CONFIG_NAME, Wire.NAME_BYTES)
                    .put(text, 0, Math.min(text.length, Wire.NAME_BYTES - 1))
                    .array();
        }
    }

    /** Describes that reconstruction. */
    record ConfigText(String text) implements Message {
        @Override
        public byte[] bytes() {
            return Wire.withLength(Wire.CONFIG_TEXT, Wire.utf8(text));
        }
    }

    /** The scan's XML header, in whatever encoding that declares. */
    record ScanHeader(byte[] xml) implements Message {
        @Override
        public byte[] bytes() {
            return Wire.withLength(Wire.HEADER, xml);
        }
    }

    /** Ends what one side sends. */
    record Close() implements Message {
        @Override
        public byte[] bytes() {
            return Wire.message(Wire.CLOSE, 0).array();
        }
    }

    /** Parameters from a client, or a line of a server's log. */
    record Note(String text) implements Message {
        @Override
        public byte[] bytes() {
            return Wire.withLength(Wire.TEXT, Wire.utf8(text));
        }
    }

    /** Gadgetron's client asks about the server. */
    record Query(long number, String text) implements Message {
        @Override
        public byte[] bytes() {
            byte[] content = Wire.utf8(text);
            return Wire.message(Wire.QUERY, 3 * Long.BYTES + content.length)
                    .putLong(0)
                    .putLong(number)
                    .putLong(content.length)
                    .put(content)
                    .array();
        }
    }

    /** The answer to the query of the same number. */
    record Response(long number, String text) implements Message {
        @Override
        public byte[] bytes() {
            byte[] content = Wire.utf8(text);
            return Wire.message(Wire.RESPONSE, 2 * Long.BYTES + content.length)
                    .putLong(number)
                    .putLong(content.length)
                    .put(content)
                    .array();
        }
    }

    /** A stretch of an ECG or another signal, which ktcs only passes on. */
    record Waveform(byte[] bytes) implements Message {}
}

package org.ktcs.mat5;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ktcs.api.io.Archive;
import org.ktcs.io.arrays.spi.Values;
import org.ktcs.io.arrays.spi.Variable;
import us.hebi.matlab.mat.format.Mat5Tag;
import us.hebi.matlab.mat.format.Mat5Type;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;

/** Sorts a file's variables, and the fields of its single structures, into arrays and the rest. */
final class Mat5Listing {
    private static final int CLASS_BITS = 0xff;
    private static final int COMPLEX_BIT = 1 << 11;
    private static final int MOST_DEPTH = 16;
    private static final int MOST_VARIABLES = 100_000;
    private static final int SKIP_BYTES = 1 << 14;

    private final List<Variable> arrays = new ArrayList<>();
    private final List<String> others = new ArrayList<>();

    void add(Entry entry) throws IOException {
        try (Source source = Sources.wrapInputStream(entry.open(0), SKIP_BYTES).order(entry.order())) {
            addMatrix(entry, source, "", 0);
        }
    }

    Archive<Variable> archive() {
        return new Archive<>(arrays, others, () -> {});
    }

    /** Reads no further than it must, and returns where the matrix ends. A field has no name but the one given. */
    private long addMatrix(Entry entry, Source source, String field, int depth) throws IOException {
        Mat5Tag tag = Tags.read(source);
        long end = source.getPosition() + Tags.bytes(tag);
        Tags.require(tag.getType() == Mat5Type.Matrix && end <= entry.capacity());
        Tags.require(arrays.size() + others.size() < MOST_VARIABLES);
        if (Tags.bytes(tag) == 0) {
            others.add(field + " (empty)");
            return end;
        }
        int[] flags = Tags.integers(source);
        Tags.require(flags.length == 2);
        MatlabType type = MatlabType.fromId(flags[0] & CLASS_BITS);
        long[] sizes = type == MatlabType.Opaque
                ? new long[0]
                : IntStream.of(Tags.integers(source)).asLongStream().toArray();
        String name = field + Tags.text(source);
        switch (type) {
            case Double, Single, Int8, UInt8, Int16, UInt16, Int32, UInt32, Int64, UInt64 -> {
                // The one without a name holds the insides of objects.
                if (!name.isEmpty()) {
                    boolean complex = (flags[0] & COMPLEX_BIT) != 0;
                    Values values = Mat5Values.at(entry, source, Variable.reversed(sizes), complex, end);
                    arrays.add(new Variable(name, Variable.reversed(sizes), true, complex, values));
                }
            }
            case Structure -> {
                if (depth < MOST_DEPTH && LongStream.of(sizes).allMatch(size -> size == 1)) {
                    addFields(entry, source, name, depth);
                } else {
                    others.add(name + " (several structs)");
                }
            }
            default -> others.add(name + " (" + type + ")");
        }
        return end;
    }

    private void addFields(Entry entry, Source source, String structure, int depth) throws IOException {
        int[] nameLength = Tags.integers(source);
        String names = Tags.text(source);
        Tags.require(nameLength.length == 1
                && (names.isEmpty() || (nameLength[0] > 0 && names.length() % nameLength[0] == 0)));
        long next = source.getPosition();
        for (int at = 0; at < names.length(); at += nameLength[0]) {
            Tags.require(next >= source.getPosition());
            source.skip(next - source.getPosition());
            String name = names.substring(at, at + nameLength[0]).replaceFirst("(?s)\\x00.*", "");
            next = addMatrix(entry, source, structure + "." + name, depth + 1);
        }
    }
}

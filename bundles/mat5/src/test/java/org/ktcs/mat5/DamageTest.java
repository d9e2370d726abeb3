package org.ktcs.mat5;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ktcs.api.InputException;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.ReadOptions;

/** Files that are cut, foreign, oversized, damaged or merely large, in a heap of 96 MB. */
@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DamageTest {
    private static final int MUTATIONS = Integer.getInteger("mutations", 250);

    @TempDir
    static Path folder;

    @BeforeAll
    static void writeFiles() {
        Scans.write(folder, """
                import struct, zlib
                v5('plain.mat', False, scan=dict(te=1, kdata=part('yxt')), note='text')
                v5('zipped.mat', kdata=part('yxtc'), note='text')
                v73('chunked.mat', kus=part('xyc'), note='text')
                h5('whole.h5', kspace=part('tyx'))
                open('text.mat', 'w').write('1 2 3\\n' * 50)
                scipy.io.savemat('v4.mat', dict(kdata=part('yx')), format='4')
                v5('no-scan.mat', note='text')
                v5('small.mat', False, kdata=part('yxt'))
                data = open('small.mat', 'rb').read()
                claim = data.replace(struct.pack('<3i', 5, 7, 4), struct.pack('<3i', 4096, 4096, 60000))
                open('claims.mat', 'wb').write(claim)
                packed = zlib.compress(claim[128:132] + struct.pack('<I', 2**32 - 8) + claim[136:])
                open('claims-zipped.mat', 'wb').write(claim[:128] + struct.pack('<2i', 15, len(packed)) + packed)
                with h5py.File('claims.h5', 'w') as file:
                    file.create_dataset('kspace', (60000, 4096, 4096), 'c8', chunks=(1, 8, 8))[0, 0, 0] = 1
                with h5py.File('scaled.h5', 'w') as file:
                    file.create_dataset('kspace', data=part('tyx').real, scaleoffset=2)
                large = numpy.zeros((256, 192, 4, 3, 20), 'c8', order='F')
                large[3, 2] = numpy.arange(1, 241).reshape(4, 3, 20) * 1j
                v5('one-large-slice.mat', kus=numpy.zeros((256, 256, 16, 1, 16), 'u1'))
                v5('large-v5.mat', kus=large)
                v73('large-v73.mat', kus=large)""");
    }

    /** The samples of each slice, frame and coil. */
    private static List<ComplexMatrix> samples(Path file) throws IOException {
        List<ComplexMatrix> all = new ArrayList<>();
        try (Archive<RawSeries> raw = Scans.reader(file).openRaw(file, ReadOptions.NONE)) {
            RawSeries series = raw.series().get(0);
            for (int slice = 0; slice < series.info().slices().size(); slice++) {
                KSpace kSpace = series.read(slice).kSpace();
                IntStream.range(0, kSpace.shape().frames()).forEach(t -> all.add(kSpace.samples(t)));
            }
        }
        return all;
    }

    private static void assertRefused(Path file, String said) {
        assertThatThrownBy(() -> samples(file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(file.toString(), said)
                .hasMessageNotContaining("\n");
    }

    @ParameterizedTest
    @CsvSource({
        "text.mat,          not a MATLAB file",
        "v4.mat,            not a MATLAB file",
        "no-scan.mat,       note (char)",
        "claims.mat,        does not hold",
        "claims-zipped.mat, damaged",
        "claims.h5,         does not hold",
        "one-large-slice.mat, needs a heap of",
        "absent.mat,        no such file"
    })
    void foreignAndOversizedFilesGetOneLine(String name, String said) {
        assertRefused(folder.resolve(name), said);
    }

    @Test
    void anUnknownFilterIsNamedAsSuch() {
        Path file = folder.resolve("scaled.h5");
        assertThatThrownBy(() -> Scans.reader(file).openRaw(file, Scans.options("kspace", null)))
                .hasMessageContaining("h5repack");
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain.mat", "zipped.mat", "chunked.mat", "whole.h5"})
    void aFileCutAnywhereGetsOneLine(String name) throws IOException {
        byte[] whole = Files.readAllBytes(folder.resolve(name));
        for (int length = whole.length - 1; length >= 0; length -= 62) {
            assertRefused(Files.write(folder.resolve("cut-" + name), Arrays.copyOf(whole, length)), ": ");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain.mat", "zipped.mat", "chunked.mat", "whole.h5"})
    void seededMutationsGiveSamplesOrOneLine(String name) throws IOException {
        byte[] whole = Files.readAllBytes(folder.resolve(name));
        Path file = folder.resolve("mutated-" + name);
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < MUTATIONS; trial++) {
            byte[] damaged = whole.clone();
            for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
                int at = random.nextInt(random.nextBoolean() ? whole.length : Math.min(whole.length, 400));
                damaged[at] = (byte) (random.nextBoolean() ? random.nextInt() : 0x7f + random.nextInt(2) * 0x80);
            }
            try {
                assertThat(samples(Files.write(file, damaged))).isNotEmpty();
            } catch (InputException e) {
                assertThat(e.getMessage()).startsWith(file.toString()).hasLineCount(1);
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"large-v5.mat", "large-v73.mat"})
    void anArrayLargerThanTheHeapIsReadInPieces(String name) throws IOException {
        List<ComplexMatrix> samples = samples(folder.resolve(name));

        assertThat(samples).hasSize(3 * 20);
        for (int i = 0; i < 240; i++) {
            assertThat(samples.get(i % 60).im()[i / 60]).containsExactly(i + 1);
        }
    }
}

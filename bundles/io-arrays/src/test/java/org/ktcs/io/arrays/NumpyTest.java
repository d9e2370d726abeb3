package org.ktcs.io.arrays;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.CoilMapReader;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.WriteOptions;
import org.ktcs.testsupport.Needs;
import org.ktcs.testsupport.Python;

class NumpyTest {
    /** The values of {@link Fixtures#series}, as NumPy makes them. */
    private static final String VALUES = """
            s, t, y, x = numpy.ogrid[:2, :4, :5, :7]
            a = 1000 * s + 100 * t + 10 * y + x + 1
            """;

    @TempDir
    Path folder;

    private final NumpyReader reader = new NumpyReader();

    @Test
    void numpyLoadsWhatWeWriteAndWeReadItsNotesBack() throws IOException {
        ImageSeries written = Fixtures.series(2, -0.5f);
        new NumpyWriter().write(written, folder.resolve("two.npy"), WriteOptions.DEFAULT);
        new NumpyWriter().write(Fixtures.series(1, 0), folder.resolve("one.npy"), WriteOptions.DEFAULT);

        try (Archive<ImageSeries> read = reader.open(folder.resolve("two.npy"))) {
            assertThat(read.series().get(0).info()).isEqualTo(written.info());
        }
        assertThat(Python.run(folder, "numpy", VALUES + """
                        two, one = numpy.load('two.npy'), numpy.load('one.npy', mmap_mode='r')
                        print(two.dtype, numpy.array_equal(two, a * (1 - 0.5j)), numpy.array_equal(one, a[0]))""")).isEqualTo("complex64 True True");
    }

    @Test
    void anArchiveHoldsTheImagesAndTheirNotes() throws IOException {
        ImageSeries written = Fixtures.series(2, 0);
        new NumpyWriter().write(written, folder.resolve("a.npz"), WriteOptions.DEFAULT);

        assertThat(folder.toFile().list()).containsExactly("a.npz");
        try (Archive<ImageSeries> read = reader.open(folder.resolve("a.npz"))) {
            assertThat(read.series().get(0).info().provenance()).contains(Fixtures.MADE);
            assertThat(read.series().get(0).info().slices())
                    .isEqualTo(written.info().slices());
        }
        assertThat(Python.run(folder, "numpy", VALUES + "print(numpy.array_equal(numpy.load('a.npz')['images'], a))"))
                .isEqualTo("True");
    }

    @Test
    void readsEveryTypeByteOrderAxisOrderAndVersion() throws IOException {
        String names = Python.run(folder, "numpy", VALUES + """
                for kind in 'i2 u2 i4 u4 i8 u8 f2 f4 f8 c8 c16'.split():
                    for version, order in enumerate('<>', 1):
                        for axes in 'CF':
                            name = f'{kind}-{version}{axes}.npy'
                            b = numpy.array(a * (1 + 2j) if 'c' in kind else a, order + kind, order=axes)
                            with open(name, 'wb') as file:
                                numpy.lib.format.write_array(file, b, (version, 0))
                            print(name)
                numpy.savez('f-stored.npz', a)
                numpy.savez_compressed('f-deflated.npz', frames=numpy.asfortranarray(a), rate=25, name='heart')
                print('f-stored.npz', 'f-deflated.npz')""");

        assertThat(names.split("\\s")).hasSize(46);
        for (String name : names.split("\\s")) {
            try (Archive<ImageSeries> read = reader.open(folder.resolve(name))) {
                assertThat(read.series()).hasSize(1);
                Fixtures.assertSamePixels(read.series().get(0), Fixtures.series(2, name.startsWith("c") ? 2 : 0));
            }
        }
    }

    @Test
    void readsTheEndsOfEachRange() throws IOException {
        Python.run(folder, "numpy", """
                numpy.savez('ends.npz', *(numpy.array([values], kind) for values, kind in [
                    ([True, False], '?'), ([-128, 127], 'i1'), ([0, 255], 'u1'), ([2**64 - 1, 2**63], 'u8'),
                    ([-65504, 2**-24], 'f2')]))""");

        try (Archive<ImageSeries> read = reader.open(folder.resolve("ends.npz"))) {
            List<float[]> rows = new ArrayList<>();
            for (ImageSeries series : read.series()) {
                rows.add(series.read(0).frame(0).re()[0]);
            }
            assertThat(rows.toArray(float[][]::new))
                    .isDeepEqualTo(
                            new float[][] {{1, 0}, {-128, 127}, {0, 255}, {0x1p64f, 0x1p63f}, {-65504, 0x1p-24f}});
        }
    }

    @Test
    void takesKSpacePatternAndMapsFromOneArchiveByName() throws IOException {
        Python.run(folder, "numpy", VALUES + """
                numpy.savez('scan.npz', maps=a[:, 0], pattern=(y == 3)[0, 0], kspace=a.transpose(1, 0, 2, 3))""");
        Path file = folder.resolve("scan.npz");

        try (Archive<RawSeries> raw = reader.open(file, Optional.of(file));
                Archive<CoilMapReader.Maps> maps =
                        reader.openMaps(file, raw.series().get(0))) {
            KSpace kSpace = raw.series().get(0).read(0).kSpace();
            assertThat(kSpace.pattern().acceleration()).isEqualTo(5);
            assertThat(kSpace.samples(2).re()[1][6]).isEqualTo(Fixtures.value(1, 2, 3, 6));
            assertThat(maps.series().get(0).read(0).map(1).re()[4][2]).isEqualTo(Fixtures.value(1, 0, 4, 2));
        }
    }

    @Test
    void refusesWhatIsNoCineInOneLine() {
        Python.run(folder, "numpy", VALUES + """
                numpy.save('pickle.npy', numpy.array([[{}]]))
                numpy.save('record.npy', numpy.zeros((2, 2), 'f4,f4'))
                numpy.save('line.npy', x.ravel())
                numpy.save('empty.npy', a[:, :0])
                numpy.save('big.npy', a * 1e300)
                numpy.save('whole.npy', a)
                open('short.npy', 'wb').write(open('whole.npy', 'rb').read()[:-1])
                open('text.npy', 'w').write('1 2 3 4 5 6 7 8')
                with open('huge.npy', 'wb') as file:
                    numpy.lib.format.write_array_header_1_0(
                        file, dict(descr='<c8', fortran_order=False, shape=(10**30, 10**6, 10**6)))
                numpy.savez('whole.npz', a)
                data = open('whole.npz', 'rb').read()
                open('short.npz', 'wb').write(data[:900])
                open('flipped.npz', 'wb').write(data[:900] + b'!' + data[901:])""");

        Map.of(
                        "pickle.npy", "dtype",
                        "record.npy", "dtype",
                        "line.npy", "1 axis",
                        "empty.npy", "empty",
                        "big.npy", "infinite",
                        "short.npy", "cut short",
                        "text.npy", "not a NumPy array",
                        "huge.npy", "no cine",
                        "short.npz", "cut short",
                        "flipped.npz", "damaged")
                .forEach((name, cause) -> Fixtures.assertRefused(reader, folder.resolve(name), cause));
    }

    @Test
    void readsARealHeartAsNumpyDoes() throws IOException {
        Path file = Needs.shared("data/videos/cine-siemens.npz");
        String expected = Python.run(folder, "numpy", "print(numpy.load(r'" + file + "')['frames'][7, 100, 130])");

        try (Archive<ImageSeries> read = reader.open(file)) {
            assertThat(read.series().get(0).info().shape()).isEqualTo(new Shape(25, 208, 256));
            assertThat(read.series().get(0).read(0).frame(7).re()[100][130]).isEqualTo(Float.parseFloat(expected));
        }
    }
}

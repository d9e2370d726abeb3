package org.ktcs.mat5;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.RawReader;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.ReadOptions;
import org.ktcs.io.arrays.CflReader;
import org.ktcs.io.arrays.Hdf5Reader;
import org.ktcs.io.arrays.MatlabReader;
import org.ktcs.io.arrays.NumpyReader;
import org.ktcs.testsupport.Python;

/** Small scans whose every value tells its place, as SciPy, h5py and NumPy write them. */
final class Scans {
    /** {@code part('xyt')} is the scan with those axes, of s(lice), t(ime), c(oil), y (row) and x (column). */
    private static final String WRITERS = """
            import scipy.io
            s, t, c, y, x = numpy.ogrid[:2, :4, :3, :5, :7]
            scan = (10000 * s + 1000 * t + 100 * c + 10 * y + x + 1) * (1 - 2j)
            lines = ((y + t) % 2 == 0) & (scan != 0)
            def part(axes, whole=scan):
                kept = [a for a in 'stcyx' if a in axes]
                return whole[tuple(slice(None) if a in axes else 0 for a in 'stcyx')].transpose(
                    [kept.index(a) for a in axes])
            def v5(name, zipped=True, **arrays):
                scipy.io.savemat(name, arrays, do_compression=zipped)
            def h5(name, **arrays):
                with h5py.File(name, 'w') as file:
                    file.update(arrays)
            def v73(name, **arrays):
                def put(group, key, a):
                    if isinstance(a, dict):
                        inner = group.create_group(key)
                        inner.attrs['MATLAB_class'] = numpy.bytes_('struct')
                        return [put(inner, *field) for field in a.items()]
                    kind = 'char' if isinstance(a, str) else 'logical' if a.dtype == bool else 'single'
                    a = numpy.array([list(a.encode())] * 2, 'u2') if kind == 'char' else a
                    while a.ndim > 2 and a.shape[-1] == 1:
                        a = a[..., 0]
                    a = numpy.ascontiguousarray(a.T, 'c8' if a.dtype.kind == 'c' else 'u1' if a.dtype == bool else None)
                    a = a.view([('real', 'f4'), ('imag', 'f4')]) if a.dtype.kind == 'c' else a
                    chunks = tuple(min(n, 3) if n < 20 else n // 2 for n in a.shape)
                    made = group.create_dataset(key, data=a, chunks=chunks, compression='gzip', compression_opts=1)
                    made.attrs['MATLAB_class'] = numpy.bytes_(kind)
                with h5py.File(name, 'w', userblock_size=512) as file:
                    [put(file, *variable) for variable in arrays.items()]
                with open(name, 'r+b') as file:
                    file.write(b'MATLAB 7.3 MAT-file'.ljust(124) + b'\\0\\2IM')
            def cfl(name, a):
                open(name + '.hdr', 'w').write('# Dimensions\\n' + ' '.join(map(str, a.shape)))
                a.astype('c8').ravel('F').tofile(name + '.cfl')
            """;

    private Scans() {}

    static void write(Path folder, String script) {
        Python.run(folder, "numpy, scipy, h5py", WRITERS + script);
    }

    static float value(int slice, int frame, int coil, int row, int column) {
        return 10_000 * slice + 1000 * frame + 100 * coil + 10 * row + column + 1;
    }

    /** The reader that takes a file. It reads images and maps too. */
    static RawReader reader(Path file) throws IOException {
        for (RawReader reader : List.<RawReader>of(new MatlabReader(), new Hdf5Reader(), new NumpyReader())) {
            if (reader.accepts(file)) {
                return reader;
            }
        }
        return new CflReader();
    }

    static ReadOptions options(@Nullable String variable, @Nullable String axes) {
        ReadOptions options = ReadOptions.NONE.withAxes(axes == null ? List.of() : List.of(axes.split(",")));
        return variable == null ? options : options.withVariable(variable);
    }

    /** Checks that k-space is the part of the scan with some axes, such as {@code stc}, at the places that it measured. */
    static void assertScan(RawSeries series, String axes, boolean everyOtherLine) throws IOException {
        assertThat(series.info().slices()).hasSize(axes.contains("s") ? 2 : 1);
        assertThat(series.info().shape()).isEqualTo(new Shape(axes.contains("t") ? 4 : 1, 5, 7));
        assertThat(series.coils()).isEqualTo(axes.contains("c") ? 3 : 1);
        for (int slice = 0; slice < series.info().slices().size(); slice++) {
            KSpace kSpace = series.read(slice).kSpace();
            for (int t = 0; t < kSpace.shape().frames(); t++) {
                int frame = t;
                int[] locations = IntStream.range(0, 35)
                        .filter(i -> !everyOtherLine || (i / 7 + frame) % 2 == 0)
                        .toArray();
                assertThat(kSpace.pattern().locations(t)).isEqualTo(locations);
                for (int i = 0; i < locations.length * series.coils(); i++) {
                    int coil = i / locations.length;
                    int at = i % locations.length;
                    float value = value(slice, t, coil, locations[at] / 7, locations[at] % 7);
                    assertThat(kSpace.samples(t).re()[coil][at]).isEqualTo(value);
                    assertThat(kSpace.samples(t).im()[coil][at]).isEqualTo(-2 * value);
                }
            }
        }
    }
}

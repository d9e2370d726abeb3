package org.ktcs.mat5;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ktcs.api.InputException;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.ReadOptions;

/** The ways in which HDF5 can store one array. */
class Hdf5StorageTest {
    @TempDir
    Path folder;

    @Test
    void everyIndexAndFilterGivesTheSameSamplesOrIsRefused() throws IOException {
        Scans.write(folder, """
                forms = dict(
                    whole={}, one_chunk=dict(chunks=(4, 3, 5, 7), compression='gzip'),
                    checked=dict(chunks=(3, 2, 2, 4), fletcher32=True, shuffle=True),
                    all_filters=dict(chunks=(3, 2, 2, 4), fletcher32=True, shuffle=True, compression='gzip'),
                    lzf=dict(chunks=(1, 1, 1, 2), compression='lzf'),
                    growing=dict(chunks=(1, 2, 2, 4), maxshape=(None, 3, 5, 7)),
                    growing_inside=dict(chunks=(1, 2, 2, 4), maxshape=(4, 3, None, 7)),
                    growing_twice=dict(chunks=(1, 2, 2, 4), maxshape=(None, 3, None, 7), compression='gzip'),
                    roomy=dict(chunks=(1, 2, 2, 4), maxshape=(9, 8, 9, 20)),
                    roomy_first=dict(chunks=(1, 2, 2, 4), maxshape=(9, 3, 5, 7)),
                    growing_roomy=dict(chunks=(1, 2, 2, 4), maxshape=(None, 8, 9, 20)))
                for version in 'earliest', 'latest':
                    for name, form in forms.items():
                        with h5py.File(f'{version}-{name}.h5', 'w', libver=version) as file:
                            file.create_dataset('kspace', data=part('tcyx').astype('c8'), **form)""");

        List<String> refused = new ArrayList<>();
        assertThat(folder.toFile().list()).hasSize(22).allSatisfy(name -> {
            Path file = folder.resolve(name);
            try (Archive<RawSeries> raw = Scans.reader(file).openRaw(file, ReadOptions.NONE)) {
                Scans.assertScan(raw.series().get(0), "tc", false);
            } catch (InputException e) {
                assertThat(e).hasMessageContaining("maxshape");
                refused.add(name);
            }
        });
        assertThat(refused)
                .containsExactlyInAnyOrder("latest-growing_inside.h5", "latest-roomy.h5", "latest-growing_roomy.h5");
    }

    @Test
    void unwrittenChunksAreUnmeasuredOrRefused() throws IOException {
        Scans.write(folder, """
                for version in 'earliest', 'latest':
                    for first, second in (3000, 1), (None, 1), (None, None):
                        with h5py.File(f'{version}-{first}-{second}.h5', 'w', libver=version) as file:
                            k = file.create_dataset('kspace', (3000, 1, 2), 'c8', chunks=(1, 1, 2), maxshape=(first, second, 2))
                            k[1], k[2990] = 1, 2""");

        assertThat(folder.toFile().list()).hasSize(6).allSatisfy(name -> {
            Path file = folder.resolve(name);
            try (Archive<RawSeries> raw = Scans.reader(file).openRaw(file, ReadOptions.NONE)) {
                KSpace kSpace = raw.series().get(0).read(0).kSpace();
                assertThat(kSpace.pattern().sampleCount()).isEqualTo(4);
                assertThat(kSpace.samples(2990).re()[0]).containsExactly(2, 2);
            } catch (InputException e) {
                assertThat(name).as("%s", e.getCause()).isIn("latest-None-1.h5", "latest-3000-1.h5");
            }
        });
    }
}

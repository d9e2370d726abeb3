package org.ktcs.io.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ktcs.api.InputException;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.Provenance;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.api.io.SliceInfo;
import org.ktcs.api.io.Vector3;
import org.ktcs.api.io.WriteOptions;
import org.ktcs.testsupport.Python;

class NiftiTest {
    @TempDir
    Path folder;

    @Test
    void nibabelFindsEachVoxelInItsPlaceAndTime() throws IOException {
        new NiftiWriter().write(Fixtures.series(3, 0.75f), folder.resolve("a.nii.gz"), WriteOptions.DEFAULT);
        assertThat(folder.toFile().list()).containsExactly("a.nii.gz");

        String found = Python.run(folder, "nibabel", """
                image = nibabel.load('a.nii.gz')
                header = image.header
                print(image.shape, image.get_fdata()[6, 3, 2, 1], header.get_xyzt_units())
                print(*(f'{step:.4f}' for step in header.get_zooms()))
                for affine, code in header.get_sform(True), header.get_qform(True):
                    print(code, *(f'{mm:.2f}' for mm in (affine @ [6, 3, 2, 1])[:3]))
                print(header['descrip'].item().decode(), b'solver=l+s' in header.extensions[0].get_content())""");

        // In DICOM's axes: (-20, 30, 45) + 7.5 (0.6, 0.8, 0) + 4.5 (0.48, -0.36, -0.8) + 20 (-0.64, 0.48, -0.6).
        assertThat(found.lines())
                .containsExactly(
                        "(7, 5, 3, 4) " + 1.25 * Fixtures.value(2, 1, 3, 6) + " ('mm', 'sec')",
                        "1.2500 1.5000 10.0000 0.0425",
                        "1 26.14 -43.98 29.40",
                        "1 26.14 -43.98 29.40",
                        Provenance.NOTICE + " True");
    }

    @Test
    void theQuaternionHoldsAnyRotation() {
        Random random = new Random(1);
        Supplier<Vector3> any = () -> new Vector3(random.nextInt(3) - 1, random.nextInt(3) - 1, random.nextInt(3) - 1);
        for (int trial = 0; trial < 500; trial++) {
            Vector3 across = any.get();
            Vector3 down = across.cross(any.get());
            if (down.length() > 0) {
                NiftiSpace space = new NiftiSpace(across, down, across.cross(down), any.get());
                Vector3 spacing = new Vector3(
                        across.length(), down.length(), space.sliceStep().length());
                NiftiSpace back = NiftiSpace.ofQuaternion(space.quaternion(), spacing, any.get());
                assertThat(back.columnStep().minus(across).length()).isLessThan(1e-6);
                assertThat(back.rowStep().minus(down).length()).isLessThan(1e-6);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.nii.gz", "a.nii"})
    void readsBackWhatItWrote(String name) throws IOException {
        ImageSeries written = Fixtures.series(2, 0);
        new NiftiWriter().write(written, folder.resolve(name), WriteOptions.DEFAULT);

        assertIsTheFixture(folder.resolve(name));
        try (Archive<ImageSeries> read = new NiftiReader().open(folder.resolve(name))) {
            assertThat(read.series().get(0).info().provenance()).contains(Fixtures.MADE);
        }
        byte[] bytes = Files.readAllBytes(folder.resolve(name));
        Files.write(folder.resolve(name), Arrays.copyOf(bytes, bytes.length - 20));
        Fixtures.assertRefused(new NiftiReader(), folder.resolve(name), "cut short");
    }

    @Test
    void readsAScaledBigEndianLeftHandedQform() throws IOException {
        new NiftiWriter().write(Fixtures.series(2, 0), folder.resolve("a.nii"), WriteOptions.DEFAULT);
        Python.run(folder, "nibabel", """
                flipped = nibabel.load('a.nii').as_reoriented([[0, 1], [1, 1], [2, -1]])
                header = nibabel.Nifti1Header(endianness='>')
                header.set_data_dtype('>i2')
                image = nibabel.Nifti1Image((2 * (flipped.get_fdata() - 100)).astype('>i2'), None, header)
                image.set_qform(flipped.affine, 1)
                image.header.set_slope_inter(0.5, 100)
                image.header.set_xyzt_units('mm', 'msec')
                image.header['pixdim'][4] = 42.5
                image.to_filename('b.nii.gz')""");

        assertIsTheFixture(folder.resolve("b.nii.gz"));
    }

    @Test
    void refusesUnevenSlices() throws IOException {
        ImageSeries four = Fixtures.series(4, 0);
        List<SliceInfo> places = four.info().slices();
        SeriesInfo uneven = four.info().withSlices(List.of(places.get(0), places.get(1), places.get(3)));
        ImageSeries series = ImageSeries.of(uneven, Collections.nCopies(3, four.read(0)));

        assertThatThrownBy(() -> new NiftiWriter().write(series, folder.resolve("a.nii.gz"), WriteOptions.DEFAULT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--slice");
    }

    private static void assertIsTheFixture(Path file) throws IOException {
        ImageSeries expected = Fixtures.series(2, 0);
        try (Archive<ImageSeries> read = new NiftiReader().open(file)) {
            Fixtures.assertSamePixels(read.series().get(0), expected);
            assertThat(read.series().get(0).info().slices())
                    .usingRecursiveComparison()
                    .ignoringFieldsMatchingRegexes(".*thickness")
                    .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-3, Double.class)
                    .isEqualTo(expected.info().slices());
        }
    }
}

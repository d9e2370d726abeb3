package org.ktcs.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ktcs.testsupport.BartArray;
import org.ktcs.testsupport.Needs;
import org.ktcs.testsupport.Python;
import org.ktcs.testsupport.Ran;

/** MATLAB files and plain HDF5, as a user meets them. */
class ArrayFilesTest {
    @TempDir
    Path folder;

    private double snr(String output, String expected) throws IOException {
        return BartArray.fittedSnr(
                BartArray.read(Needs.shared("data/matlab").resolve(expected + ".expected"))
                        .magnitudes(),
                BartArray.read(folder.resolve(output)).magnitudes());
    }

    @Test
    void bothSampleFilesReconstruct() throws IOException {
        Path samples = Needs.shared("data/matlab");

        Ran ran = Ktcs.in(folder)
                .shell(
                        "recon '" + samples.resolve("challenge-v73.mat") + "' -o challenge.cfl",
                        "recon '" + samples.resolve("own-axes-v5.mat") + "' --axes row,column,frame,coil -o own.cfl")
                .succeeded();

        assertThat(snr("challenge", "challenge-v73")).isGreaterThan(30);
        assertThat(snr("own", "own-axes-v5")).isGreaterThan(30);
        assertThat(ran.err()).containsOnlyOnce("assumed").contains("CMRxRecon's axes");
    }

    @Test
    void eachHdf5FileFindsItsReaderAndAssumedAxesArePrinted() {
        Ran.peer("ismrmrd_generate_cartesian_shepp_logan", "-m", 16, "-c", 2, "-o", folder.resolve("scanner.h5"))
                .succeeded();
        Python.run(folder, "numpy, h5py", """
                k = numpy.random.default_rng(1).normal(size=(4, 2, 16, 12)) + 1j
                numpy.save('video.npy', k[:, 0])
                with h5py.File('plain.h5', 'w') as file:
                    file['kspace'] = k
                with h5py.File('neither.h5', 'w') as file:
                    file['weights/first'], file['weights/second'] = k.real, k[0].real""");

        Ran ran = Ktcs.in(folder)
                .shell(
                        "recon scanner.h5 --solver zero-filled -o scanner.cfl",
                        "convert scanner.h5 --variable dataset/phantom -o phantom.cfl",
                        "recon plain.h5 --solver zero-filled -o plain.cfl",
                        "info plain.h5",
                        "convert video.npy -o video.cfl",
                        "recon neither.h5 -o neither.cfl || echo")
                .succeeded();

        assertThat(ran.err().lines().filter(line -> line.contains("plain.h5")))
                .hasSize(2)
                .allMatch(line -> line.contains("assumed the axes frame,coil,row,column"));
        assertThat(ran.err())
                .contains("video.npy: assumed the axes frame,row,column")
                .contains("weights/first (4 x 2 x 16 x 12), weights/second (2 x 16 x 12), so name one with --variable");
    }

    @Test
    void aCutFileGetsOneLineInASmallHeap() throws IOException {
        for (String name : List.of("challenge-v73.mat", "own-axes-v5.mat")) {
            byte[] whole = Files.readAllBytes(Needs.shared("data/matlab/" + name));
            Files.write(folder.resolve(name), Arrays.copyOf(whole, whole.length / 2));

            Ran ran = Ktcs.in(folder).with("KTCS_HEAP", "64m").run("recon", name, "-o", "out.cfl");

            assertThat(ran.exitCode()).isEqualTo(2);
            assertThat(ran.err()).contains(name, "copy it again").hasLineCount(1);
        }
    }

    @Test
    void otherArraysLoadNothingOfHdf5OrMatlab() throws IOException {
        SmallHeart.writeIn(folder);
        Ktcs ktcs = Ktcs.in(folder);
        ktcs.run("convert", "heart.cfl", "-o", "heart.npy").succeeded();

        ktcs.with("KTCS_JAVA_OPTS", "-Xlog:class+load:file=classes.log")
                .run("recon", "heart.cfl", "--pattern", "heart.npy", "--solver", "zero-filled", "-o", "out.npy")
                .succeeded();

        assertThat(folder.resolve("classes.log"))
                .content()
                .contains("org.ktcs.io.arrays.NumpyFile")
                .doesNotContain("io.jhdf", "org.ktcs.hdf5", "us.hebi", "org.ktcs.mat5");
    }
}

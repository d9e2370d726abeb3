package org.ktcs.mat5;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ktcs.api.InputException;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.ReadOptions;
import org.ktcs.testsupport.BartArray;
import org.ktcs.testsupport.Ran;

class NoiseScanTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void writeFiles() {
        Scans.write(folder, """
                random = numpy.random.default_rng(1)
                normal = lambda *shape: random.normal(size=shape) + 1j * random.normal(size=shape)
                noise = normal(3, 3) @ normal(3, 600)
                cfl('expected', noise @ noise.conj().T / 600)
                cfl('noise', noise.T.reshape(200, 3, 1, 3))
                cfl('one-line', noise.T.reshape(600, 1, 1, 3))
                cfl('other-coils', noise.T.reshape(300, 3, 1, 2))
                numpy.save('noise.npy', numpy.hstack([noise, numpy.zeros((3, 50))]))
                numpy.save('covariance.npy', numpy.cov(noise))
                numpy.save('unclear.npy', noise.reshape(3, 3, 200))
                numpy.save('nan.npy', noise * numpy.nan)
                v5('scan.mat', kdata=part('yxtc'), noise=noise.T)
                v73('alike.mat', n=noise.T.reshape(100, 2, 3, 3))
                open('noise.txt', 'w').write('1')""");
    }

    private static ComplexMatrix covariance(String name) throws IOException {
        Path file = folder.resolve("scan.mat");
        try (Archive<RawSeries> raw =
                Scans.reader(file).openRaw(file, ReadOptions.NONE.withNoiseScan(folder.resolve(name)))) {
            return raw.series().get(0).read(0).noiseCovariance().orElseThrow();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"noise.cfl", "noise.npy", "scan.mat", "alike.mat"})
    void isNumpysCovarianceInAnyFormat(String name) throws IOException {
        assertClose(covariance(name), BartArray.read(folder.resolve("expected")), 1);
    }

    @Test
    void isTheCovarianceOfBartWhiten() throws IOException {
        Path noise = folder.resolve("one-line");
        Ran.peer(
                        "bart",
                        "whiten",
                        noise,
                        noise,
                        folder.resolve("white"),
                        folder.resolve("matrix"),
                        folder.resolve("bart"))
                .succeeded();

        // BART divides by one sample fewer.
        assertClose(covariance("one-line.cfl"), BartArray.read(folder.resolve("bart")), 599f / 600);
    }

    private static void assertClose(ComplexMatrix ours, BartArray theirs, float scale) {
        for (int i = 0; i < 9; i++) {
            assertThat(ours.re()[i % 3][i / 3]).isCloseTo(scale * theirs.values()[2 * i], within(1e-3f));
            assertThat(ours.im()[i % 3][i / 3]).isCloseTo(scale * theirs.values()[2 * i + 1], within(1e-3f));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "other-coils.cfl, 3 coils",
        "covariance.npy,  3 coils",
        "unclear.npy,     no single axis",
        "nan.npy,         NaN",
        "noise.txt,       is no array"
    })
    void refusesWhatIsNotTheseCoilsNoise(String name, String said) {
        assertThatThrownBy(() -> covariance(name))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(name, said);
    }
}

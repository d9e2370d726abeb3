package org.ktcs.commands.basic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ktcs.commands.Text;
import org.ktcs.engine.Quality;

class FiguresTextTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            true  | 0.9 | 0.027 | 2.7% of the signal and 0.9 times the noise.
            true  | NaN | 0.027 | 2.7% of the signal.
            true  | 5.0 | 0.004 | 0.4% of the signal. This scan's noise is lower still, 0.08%, but coil maps are seldom that exact.
            false | 5.0 | 0.200 | 20.0% of the signal and 5.0 times the noise.
            """)
    void aGoodFitIsNeverCalledSeveralTimesTheNoise(boolean fits, double overNoise, double ofSignal, String end) {
        Quality slice = new Quality(1, new Quality.Residual(overNoise, ofSignal), List.of(), fits, Optional.empty());
        assertThat(QualityText.verdict(slice, false))
                .contains(fits ? "agree" : "NOT")
                .endsWith(end);
    }

    @Test
    void aWholeNumberHasNoPoint() {
        assertThat(Text.decimal(484.6, 0)).isEqualTo("485");
        assertThat(Text.decimal(0.2, 0)).isEqualTo("0");
    }
}

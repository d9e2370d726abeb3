package org.ktcs.endtoend.promises;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FactsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            command a                   | command a; command b; command b requires -o |
            command a; command b        | command a                                   | no longer true
            command a                   | command a; command a requires -o            | newly demanded
            command a; command a requires -o | command a                              |
            x takes up to 8             | x takes up to 16                            |
            x takes up to 8             | x takes up to 4                             | no longer true
            x takes down to -Infinity   | x takes down to 0                           | no longer true
            x takes Double              | x takes String                              | no longer true
            configuration org.ktcs.rule accel takes Double | configuration org.ktcs.rule accel takes String |
            x takes String              | x takes Double                              | no longer true
            x takes names               | x takes names, or none                      |
            x takes names               | x takes names, of two letters               | no longer true
            package p has version 1.0.0 | package p has version 1.1.0; type p.New     |
            package p has version 1.0.0 | package p has version 1.0.0; type p.q.New   |
            package p has version 1.0.0 | package p has version 1.0.1; type p.New     | raise the minor version
            package p has version 1.0.0 | package p has version 2.0.0                 | cannot import
            package p has version 1.0.0 | package q has version 1.0.0                 | no longer exported
            """)
    void additionsPassAndAllElseFails(String promised, String today, String fault) {
        assertThat(Facts.broken(Set.of(promised.split("; ")), Set.of(today.split("; "))))
                .hasSize(fault == null ? 0 : 1)
                .allMatch(line -> line.contains(fault));
    }
}

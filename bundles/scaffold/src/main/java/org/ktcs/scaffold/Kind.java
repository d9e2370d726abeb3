package org.ktcs.scaffold;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.ktcs.engine.Suggestions;

/** The kinds of plug-in that have a template. */
enum Kind {
    SOLVER("SolverContract", "Solver", "solver", "--solver NAME"),
    ONLINE("OnlineSolverContract", "OnlineSolver", "solver", "--online --solver NAME"),
    SAMPLING("SamplingContract", "SamplingStrategy", "strategy", "--sampling NAME"),
    TRAJECTORY("TrajectoryContract", "TrajectoryStrategy", "strategy", "--sampling NAME"),
    PRIOR("PriorContract", "Prior", "prior", "--set priors=low-rank,NAME"),
    ESTIMATOR("EstimatorContract", "StateEstimator", "estimator", "--set estimator=NAME"),
    TRANSFORM(
            "TransformContract",
            "SparsifyingTransform",
            "transform",
            "--set priors=wavelet --set wavelet.transform=NAME");

    private final String contract;
    private final String type;
    private final String factoryMethod;
    private final String choice;

    Kind(String contract, String type, String factoryMethod, String choice) {
        this.contract = contract;
        this.type = type;
        this.factoryMethod = factoryMethod;
        this.choice = choice;
    }

    static Kind named(String word) {
        for (Kind kind : values()) {
            if (kind.word().equals(word)) {
                return kind;
            }
        }
        throw Suggestions.unknown("kind", word, words());
    }

    static List<String> words() {
        return Stream.of(values()).map(Kind::word).toList();
    }

    /** What follows {@code ktcs scaffold}. */
    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** What the templates say of this kind. */
    Map<String, String> terms(String plugin) {
        return Map.of(
                "KIND",
                word(),
                "CONTRACT",
                contract,
                "TYPE",
                type,
                "METHOD",
                factoryMethod,
                "RUN",
                this == ONLINE ? "recon scan.h5 -o result" : "simulate INPUT -o result --accel 8",
                "CHOICE",
                choice(plugin));
    }

    /** The options with which a command uses a plug-in of this kind. */
    String choice(String plugin) {
        return choice.replace("NAME", plugin);
    }
}

package org.ktcs.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.ktcs.api.InputException;
import org.ktcs.api.algorithm.SamplingStrategy;
import org.ktcs.api.algorithm.Solver;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.Preset;

class SettingsTest {
    private static final JobOptions PROBE = JobOptions.DEFAULT
            .withSolver("probe")
            .withSampling("helper")
            .withAcceleration(1)
            .withThreads(1);

    private final Probes.Probe probe = new Probes.Probe();
    private final Map<String, Map<String, String>> defaults = new HashMap<>();
    private final Map<String, List<Preset>> presets = new HashMap<>();
    private final Engine engine = Engine.of(
            new PluginConfiguration() {
                @Override
                public Map<String, String> defaults(String plugin) {
                    return defaults.getOrDefault(plugin, Map.of());
                }

                @Override
                public List<Preset> presets(String plugin) {
                    return presets.getOrDefault(plugin, List.of());
                }
            },
            probe,
            new Probes.Helper(),
            new Probes.OtherHelper());

    /** The solver's passes, and its helper's passes and depth. */
    private List<Integer> seen(JobOptions options) {
        List<Integer> seen = new ArrayList<>();
        probe.look = (problem, context) -> {
            Context helper = context.plugin(SamplingStrategy.class, context.get(Probes.Probe.HELPER))
                    .context();
            seen.addAll(List.of(
                    context.get(Probes.Probe.PASSES),
                    helper.get(Probes.Probe.PASSES),
                    helper.get(Probes.Helper.DEPTH)));
        };
        try (Job job = engine.job(options)) {
            job.reconstruct(job.undersample(Probes.heart()));
        }
        return seen;
    }

    private void assertRefused(JobOptions options, String... words) {
        try (Job job = engine.job(options)) {
            assertThatThrownBy(() -> job.validate(Task.SIMULATE))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll(words);
        }
    }

    @Test
    void provenanceTellsWhatRanFromWhatWasConsidered() {
        probe.look = (problem, context) -> {
            context.pluginNames(SamplingStrategy.class).forEach(name -> context.plugin(SamplingStrategy.class, name));
            context.resolved(Probes.Probe.HELPER, "helper");
        };
        try (Job job = engine.job(PROBE)) {
            job.reconstruct(job.undersample(Probes.heart()));
            assertThat(job.provenance().entries())
                    .containsKeys(
                            "plugin.sampling-strategy.helper",
                            "parameter.helper.depth",
                            "considered.sampling-strategy.other")
                    .doesNotContainKeys("plugin.sampling-strategy.other", "parameter.other.depth");
        }
    }

    @Test
    void eachSourceOverridesTheOneBefore() {
        assertThat(seen(PROBE)).containsExactly(1, 1, 1);
        defaults.put("probe", Map.of("passes", "2"));
        defaults.put("helper", Map.of("depth", "2"));
        assertThat(seen(PROBE)).containsExactly(2, 1, 2);
        assertThat(seen(PROBE.withPreset("deep"))).containsExactly(3, 1, 3);
        assertThat(seen(PROBE.withPreset("deep").withSetting("passes", "4").withSetting("depth", "5")))
                .containsExactly(4, 1, 5);
    }

    @Test
    void aQualifiedKeyReachesPastTheSolver() {
        assertThat(seen(PROBE.withSetting("helper.passes", "7"))).containsExactly(1, 7, 1);
    }

    @Test
    void configuredPresetsServeAnyInvolvedPlugin() {
        presets.put("helper", List.of(new Preset("mine", "Mine", Map.of("passes", "6"))));
        presets.put("probe", List.of(new Preset("deep", "Replaced", Map.of("passes", "8"))));
        assertThat(seen(PROBE.withPreset("mine"))).containsExactly(1, 6, 1);
        assertThat(seen(PROBE.withPreset("deep"))).containsExactly(8, 1, 1);
    }

    @Test
    void aPresetMayTuneAPluginThatTheUserReplaced() {
        assertThat(seen(PROBE.withSampling("other").withPreset("deep").withSetting("helper", "other")))
                .containsExactly(3, 1, 1);
    }

    @Test
    void unknownNamesSuggestTheNearest() {
        assertRefused(PROBE.withSolver("prboe"), "unknown solver 'prboe'", "did you mean 'probe'");
        assertRefused(PROBE.withSampling("helpr"), "did you mean 'helper'");
        assertRefused(PROBE.withPreset("dep"), "preset 'dep'", "did you mean 'deep'");
        assertRefused(PROBE.withSetting("pases", "2"), "did you mean 'passes'");
        assertRefused(PROBE.withSetting("helper.dept", "2"), "did you mean 'helper.depth'");
        assertRefused(PROBE.withSetting("helper", "othr"), "did you mean 'other'");
        assertRefused(PROBE.withSetting("other.depth", "2"), "uses no plug-in 'other'");
    }

    @Test
    void aKeyOfAnIdlePluginNamesIt() {
        try (Job job = Engine.onClassPath()
                .job(JobOptions.DEFAULT.withSolver("zero-filled").withSetting("scheme", "random"))) {
            assertThatThrownBy(() -> job.validate(Task.SIMULATE))
                    .hasMessageContaining("a parameter of lines, which this run does not use");
        }
    }

    @Test
    void aKeyOfTwoPluginsMustBeQualified() {
        assertRefused(PROBE.withSampling("other").withSetting("depth", "2"), "helper.depth or other.depth");
    }

    @Test
    void aBadValueNamesItsSource() {
        assertRefused(PROBE.withSetting("depth", "10"), "--set", "from 1 to 9");
        defaults.put("helper", Map.of("depth", "x"));
        assertRefused(PROBE, "configuration of helper", "not 'x'");
        defaults.put("helper", Map.of("dpeth", "2"));
        assertRefused(PROBE, "configuration of helper", "did you mean 'depth'");
    }

    @Test
    void theFirstPluginKeepsATakenName() {
        PluginCatalogue twice =
                Engine.of(PluginConfiguration.NONE, probe, new Probes.Probe()).plugins();
        assertThat(twice.names(Solver.class)).containsExactly("probe");
        assertThat(twice.find(Solver.class, "probe").orElseThrow().acquire()).isSameAs(probe);
        assertThat(twice.problems()).singleElement().asString().contains("'probe'", "taken");
    }
}

package org.ktcs.benchmark;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ktcs.api.InputException;
import org.ktcs.api.data.Shape;

/**
 * {@code bart pics} as a peer.
 *
 * @param program where BART is
 * @param chosen the user's own settings, or none for the built-in ones
 */
record Bart(Path program, List<String> chosen) {
    private static final int LOW_RANK_BLOCK = 32;
    /** The noise, over the image's peak, up to which the built-in weights hold. Beyond it they grow with it. */
    private static final double LOW_NOISE = 0.005;
    /** These make glibc keep freed memory. BART otherwise maps and unmaps it so often that a virtual machine slows it. */
    private static final Map<String, String> ALLOCATOR = Map.of(
            "MALLOC_MMAP_THRESHOLD_", "1000000000",
            "MALLOC_TRIM_THRESHOLD_", "4000000000",
            "MALLOC_TOP_PAD_", "268435456");

    /** BART on the search path. */
    static Bart installed(List<String> chosen) {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder, "bart").toAbsolutePath())
                .filter(path -> Files.isRegularFile(path) && Files.isExecutable(path))
                .findFirst()
                .map(path -> new Bart(path, chosen))
                .orElseThrow(() -> new InputException(
                        "bart is not on the search path; install it (Debian: apt install bart), or give --no-bart"));
    }

    /**
     * The options to try. Locally low rank is BART's best prior for one coil, and total variation for many, so the
     * built-in ones are three weights of that prior and one of the other.
     */
    List<String> settings(Scan scan) {
        if (!chosen.isEmpty()) {
            return chosen;
        }
        double scale = Math.max(1, scan.options().noise() / LOW_NOISE);
        Shape shape = scan.truth().shape();
        int block = Math.min(LOW_RANK_BLOCK, Math.min(shape.rows(), shape.columns()));
        Stream<String> priors = scan.options().coils() == 1
                ? Stream.of(
                        lowRank(3e-4 * scale, block, 100),
                        lowRank(5e-4 * scale, block, 200),
                        lowRank(1.5e-3 * scale, block, 100),
                        totalVariation(1e-3 * scale))
                : Stream.of(
                        totalVariation(5e-4 * scale),
                        totalVariation(1e-3 * scale),
                        totalVariation(2e-3 * scale),
                        lowRank(5e-4 * scale, block, 200));
        return priors.map(prior -> scan.real() ? "-c " + prior : prior).toList();
    }

    private static String lowRank(double weight, int block, int iterations) {
        return "-R L:3:3:" + Scan.plain(weight) + " -b " + block + " -i " + iterations;
    }

    private static String totalVariation(double overTime) {
        return "-R T:1024:0:" + Scan.plain(overTime) + " -R T:3:0:" + Scan.plain(overTime / 5) + " -u 0.02 -i 200";
    }

    /** The run that writes {@code NAME.cfl} in the scan's folder, in the data's own scale. */
    ProcessBuilder command(String setting, Scan scan, String name) {
        List<String> words = new ArrayList<>(List.of(program.toString(), "pics", "-w", "1"));
        Stream.of(setting.split("\\s+", -1)).filter(word -> !word.isEmpty()).forEach(words::add);
        words.addAll(scan.isOffGrid() ? List.of("-t", "trajectory") : List.of("-p", "pattern"));
        words.addAll(List.of("kspace", "maps", name));
        ProcessBuilder builder = new ProcessBuilder(words);
        builder.environment()
                .put("OMP_NUM_THREADS", Integer.toString(scan.options().threads()));
        // BLAS threads inside BART's own would compete for the same processors, and slow it.
        builder.environment().put("OPENBLAS_NUM_THREADS", "1");
        ALLOCATOR.forEach(builder.environment()::putIfAbsent);
        return builder;
    }
}

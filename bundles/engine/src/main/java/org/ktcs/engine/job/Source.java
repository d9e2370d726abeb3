package org.ktcs.engine.job;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ktcs.api.InputException;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.CoilMapReader;
import org.ktcs.api.io.ImageReader;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.RawReader;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.api.plugin.Plugin;
import org.ktcs.engine.Input;
import org.ktcs.engine.Task;
import org.ktcs.engine.settings.Host;
import org.ktcs.engine.settings.Loaded;

/** An open input, with the work that a task makes of each chosen series. */
final class Source implements Closeable {
    private final Host host;
    private final Formats formats;
    private final String name;
    private final List<Closeable> resources = new ArrayList<>();
    private final List<Loaded> readers = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    Source(Host host, Input input) {
        this.host = host;
        this.formats = new Formats(host);
        this.name = input.toString();
    }

    String name() {
        return name;
    }

    List<Loaded> readers() {
        return readers;
    }

    /** Lines about the input as a whole. */
    List<String> warnings() {
        return warnings;
    }

    List<ImageSeries> images(Input input) throws IOException {
        if (input instanceof Input.Held held) {
            return List.of(held.series());
        }
        Path path = input.paths().get(0);
        return keep(((ImageReader) reader(ImageReader.class, path))
                .openImages(path, host.options().reading()));
    }

    List<RawSeries> raw(Input input) throws IOException {
        if (input instanceof Input.Held) {
            throw new InputException(name + ": holds images, not k-space; use 'simulate' with --accel");
        }
        Path path = input.paths().get(0);
        return keep(((RawReader) reader(RawReader.class, path))
                .openRaw(
                        path,
                        host.options()
                                .maps()
                                .map(host.options().reading()::withMaps)
                                .orElse(host.options().reading())));
    }

    List<Chosen> chooseImages(List<ImageSeries> all) {
        List<SeriesInfo> infos = new ArrayList<>();
        for (ImageSeries series : all) {
            infos.add(series.info());
        }
        List<Chosen> chosen = Chosen.among(infos, host.options(), name);
        List<Chosen> wanted = new ArrayList<>();
        for (Chosen each : chosen) {
            boolean named = host.options().series().contains(each.label());
            if (named || host.options().auxiliary() || !all.get(each.index()).isAuxiliary()) {
                wanted.add(each);
            }
        }
        return wanted.isEmpty() ? chosen : wanted;
    }

    List<Chosen> chooseRaw(List<RawSeries> all) {
        List<SeriesInfo> infos = new ArrayList<>();
        for (RawSeries series : all) {
            infos.add(series.info());
        }
        return Chosen.among(infos, host.options(), name);
    }

    List<SeriesWork> work(Task task, Input input, long heap, Scrutiny scrutiny) throws IOException {
        if (task == Task.RECON) {
            return reconstructions(raw(input), heap, scrutiny);
        }
        List<SeriesWork> work = new ArrayList<>();
        List<ImageSeries> all = images(input);
        for (Chosen chosen : chooseImages(all)) {
            ImageSeries series = all.get(chosen.index());
            String where = nameOf(chosen, all.size());
            work.add(
                    task == Task.CONVERT
                            ? new Conversion(host, chosen, where, series)
                            : new SimulatedScan(host, chosen, where, series));
        }
        return work;
    }

    private List<SeriesWork> reconstructions(List<RawSeries> all, long heap, Scrutiny scrutiny) throws IOException {
        RawReconstruction.Run run = new RawReconstruction.Run(heap, scrutiny, new ReferenceCoils());
        List<SeriesWork> work = new ArrayList<>();
        Map<RawSeries, RawReconstruction> made = new HashMap<>();
        for (Chosen chosen : chooseRaw(all)) {
            RawSeries series = all.get(chosen.index());
            String where = nameOf(chosen, all.size());
            RawReconstruction images = new RawReconstruction(host, chosen, where, series, maps(series), run);
            made.put(series, images);
            work.add(images);
            if (host.options().phase()) {
                work.add(PhaseSeries.phase(images));
            }
            if (host.options().phase() && series.flowReference().isPresent()) {
                RawSeries first = series.flowReference().get();
                RawReconstruction reference = made.containsKey(first)
                        ? made.get(first)
                        : new RawReconstruction(
                                host, chosen, where + ", its reference", first, maps(first), run.unseen());
                work.add(PhaseSeries.difference(images, reference));
            }
        }
        return work;
    }

    private String nameOf(Chosen chosen, int among) {
        return among == 1 ? name : name + ", series " + chosen.label();
    }

    private Optional<CoilMapReader.Maps> maps(RawSeries series) throws IOException {
        if (host.options().maps().isEmpty()) {
            return Optional.empty();
        }
        Path path = host.options().maps().get();
        return Optional.of(keep(((CoilMapReader) reader(CoilMapReader.class, path)).openMaps(path, series))
                .get(0));
    }

    private Plugin reader(Class<? extends Plugin> kind, Path path) throws IOException {
        Loaded reader = formats.reader(kind, path);
        readers.add(reader);
        return reader.plugin();
    }

    private <S> List<S> keep(Archive<S> archive) {
        resources.add(archive);
        warnings.addAll(archive.warnings());
        return archive.series();
    }

    @Override
    public void close() throws IOException {
        for (Closeable resource : resources) {
            resource.close();
        }
    }
}

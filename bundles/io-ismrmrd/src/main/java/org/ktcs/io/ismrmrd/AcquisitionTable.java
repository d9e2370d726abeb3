package org.ktcs.io.ismrmrd;

import io.jhdf.dataset.DatasetBase;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ktcs.api.InputException;
import org.ktcs.hdf5.Hdf5File;
import org.ktcs.hdf5.Hdf5Storage;
import org.ktcs.hdf5.Hdf5Storage.Reference;
import org.ktcs.io.scanner.Acquisition;
import org.ktcs.io.scanner.Acquisition.Counters;
import org.ktcs.io.scanner.Acquisition.Placement;
import org.ktcs.io.scanner.Acquisition.Readout;
import org.ktcs.io.scanner.AcquisitionList;
import org.ktcs.io.scanner.Measurement;

/** The stored acquisitions of a measurement. Their headers are read without touching the samples. */
final class AcquisitionTable implements Measurement.Samples {
    private static final int RECORDS_PER_READ = 1024;
    // The user counter in which siemens_to_ismrmrd keeps the line through k = 0.
    private static final int CENTRE_LINE = 5;
    // The fields of ISMRMRD's AcquisitionHeader in their order, each with the bytes of a value and the number of
    // values.
    private static final String PACKED = "version:2:1 flags:8:1 measurement_uid:4:1 scan_counter:4:1"
            + " acquisition_time_stamp:4:1 physiology_time_stamp:4:3 number_of_samples:2:1 available_channels:2:1"
            + " active_channels:2:1 channel_mask:8:16 discard_pre:2:1 discard_post:2:1 center_sample:2:1"
            + " encoding_space_ref:2:1 trajectory_dimensions:2:1 sample_time_us:4:1 position:4:3 read_dir:4:3"
            + " phase_dir:4:3 slice_dir:4:3 patient_table_position:4:3 kspace_encode_step_1:2:1"
            + " kspace_encode_step_2:2:1 average:2:1 slice:2:1 contrast:2:1 phase:2:1 repetition:2:1 set:2:1"
            + " segment:2:1 user:2:8 user_int:4:8 user_float:4:8";

    private final Path path;
    private final DatasetBase dataset;
    private final RecordLayout layout;
    private final Hdf5Storage storage;
    private final AcquisitionList headers;
    private final List<Reference> samples = new ArrayList<>();
    private final Map<Integer, TrajectoryReference> trajectories = new HashMap<>();

    private record TrajectoryReference(int dimensions, Reference values) {}

    AcquisitionTable(Path path, DatasetBase dataset, RecordLayout layout, Hdf5Storage storage) {
        this.path = path;
        this.dataset = dataset;
        this.layout = layout;
        this.storage = storage;
        this.headers = new AcquisitionList(path.toString());
        long total = dataset.isEmpty() ? 0 : dataset.getSize();
        for (long first = 0; first < total; first += RECORDS_PER_READ) {
            index(first, (int) Math.min(RECORDS_PER_READ, total - first));
        }
    }

    private void index(long first, int count) {
        ByteBuffer block = dataset.getSliceDataBuffer(new long[] {first}, new int[] {count});
        for (int i = 0; i < count; i++) {
            ByteBuffer record = block.slice(i * layout.size(), layout.size()).order(ByteOrder.LITTLE_ENDIAN);
            Acquisition header = add(record);
            Reference reference = storage.reference(record, layout.listOffset("data"));
            long floats = 2L * header.channels() * header.readout().samples();
            if (reference.length() != floats || (floats == 0 && header.flags() == 0)) {
                throw new InputException(path + ": acquisition " + header.index() + " is empty or holds other samples"
                        + " than its header says; convert the scan again");
            }
            samples.add(reference);
            int dimensions = layout.count(record, "trajectory_dimensions");
            if (dimensions > 0) {
                Reference values = storage.reference(record, layout.listOffset("traj"));
                trajectories.put(header.index(), new TrajectoryReference(dimensions, values));
            }
        }
    }

    private Acquisition add(ByteBuffer record) {
        Readout readout = new Readout(
                layout.count(record, "number_of_samples"),
                layout.count(record, "discard_pre"),
                layout.count(record, "discard_post"),
                layout.count(record, "center_sample"),
                layout.real(record, "sample_time_us", 0));
        Counters counters = new Counters(
                layout.count(record, "kspace_encode_step_1"),
                layout.count(record, "kspace_encode_step_2"),
                layout.count(record, "slice"),
                layout.count(record, "contrast"),
                layout.count(record, "phase"),
                layout.count(record, "repetition"),
                layout.count(record, "set"),
                layout.count(record, "average"),
                layout.count(record, "user", CENTRE_LINE));
        Placement placement = new Placement(
                layout.vector(record, "position"),
                layout.vector(record, "read_dir"),
                layout.vector(record, "phase_dir"));
        return headers.add(
                layout.whole(record, "flags"),
                layout.count(record, "active_channels"),
                layout.count(record, "encoding_space_ref"),
                readout,
                counters,
                placement,
                layout.whole(record, "acquisition_time_stamp"),
                layout.whole(record, "physiology_time_stamp"));
    }

    /** Puts an acquisition's whole header into a buffer, packed as ISMRMRD's own structure is. */
    void pack(Acquisition acquisition, ByteBuffer head) {
        ByteBuffer record = Hdf5File.guarded(
                path, () -> dataset.getSliceDataBuffer(new long[] {acquisition.index()}, new int[] {1}));
        for (String field : PACKED.split(" ", -1)) {
            String[] parts = field.split(":", -1);
            head.put(layout.bytes(record, parts[0], Integer.parseInt(parts[1]), Integer.parseInt(parts[2])));
        }
    }

    List<Acquisition> headers() {
        return headers.all();
    }

    @Override
    public float[] of(Acquisition acquisition) {
        return acquisition.requireFinite(floats(samples.get(acquisition.index())), path.toString());
    }

    @Override
    public Measurement.StoredTrajectory trajectoryOf(Acquisition acquisition) {
        TrajectoryReference stored = trajectories.get(acquisition.index());
        return stored == null || stored.values().length() == 0
                ? Measurement.Samples.super.trajectoryOf(acquisition)
                : new Measurement.StoredTrajectory(stored.dimensions(), floats(stored.values()));
    }

    private float[] floats(Reference reference) {
        return Hdf5File.guarded(path, () -> {
            ByteBuffer bytes = storage.content(reference).slice(0, Math.multiplyExact(reference.length(), Float.BYTES));
            float[] floats = new float[reference.length()];
            bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(floats);
            return floats;
        });
    }
}

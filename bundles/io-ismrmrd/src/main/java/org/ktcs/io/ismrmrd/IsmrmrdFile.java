package org.ktcs.io.ismrmrd;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.StringData;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.ktcs.api.InputException;
import org.ktcs.hdf5.Hdf5File;
import org.ktcs.hdf5.Hdf5Storage;
import org.ktcs.io.scanner.Acquisition;
import org.ktcs.io.scanner.Header;
import org.ktcs.io.scanner.Measurement;
import org.ktcs.io.scanner.ScanFile;

/** Finds the measurements in the HDF5 form of ISMRMRD. */
public final class IsmrmrdFile {
    private final Path path;
    private final Hdf5File file;
    private final Hdf5Storage storage;

    private IsmrmrdFile(Path path, Hdf5File file) {
        this.path = path;
        this.file = file;
        this.storage = file.storage();
    }

    /** Reads the headers of a file's groups and of their acquisitions. */
    public static ScanFile open(Path path) throws IOException {
        Hdf5File file = Hdf5File.open(path);
        try {
            return new IsmrmrdFile(path, file).measurements();
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
    }

    private ScanFile measurements() {
        List<Group> groups = file.ismrmrdGroups();
        if (groups.isEmpty()) {
            throw new InputException(path + ": an HDF5 file without ISMRMRD raw data (a group that holds 'xml' and"
                    + " 'data'); convert the scan with a tool such as siemens_to_ismrmrd");
        }
        List<Measurement> measurements = new ArrayList<>();
        List<InputException> unreadable = new ArrayList<>();
        for (Group group : groups) {
            String name = "group " + group.getName().replaceAll("\\p{Cntrl}", " ");
            try {
                measurements.add(Hdf5File.guarded(path, () -> measurement(group, name)));
            } catch (InputException e) {
                unreadable.add(groups.size() == 1 ? e : new InputException(name + " of " + e.getMessage(), e));
            }
        }
        return new ScanFile(path.toString(), measurements, unreadable, file);
    }

    private Measurement measurement(Group group, String name) {
        Header header = XmlHeader.parse(path.toString(), text(member(group, "xml")));
        DatasetBase data = member(group, "data");
        RecordLayout layout = new RecordLayout(path, (CompoundDataType) data.getDataType());
        AcquisitionTable table = new AcquisitionTable(path, data, layout, storage);
        return new Measurement(name, header, table.headers(), table);
    }

    private DatasetBase member(Group group, String name) {
        return file.reopened(
                (Dataset) Objects.requireNonNull(file.children(group).get(name)));
    }

    // As bytes: writers label the text ASCII whatever it holds, and only the XML parser knows its encoding.
    private byte[] text(DatasetBase xml) {
        if (xml.getSize() != 1 || !(xml.isVariableLength() || xml.getDataType() instanceof StringData)) {
            throw new InputException(path + ": its 'xml' is not one text, so this is not ISMRMRD raw data");
        }
        ByteBuffer stored = xml.getDataBuffer().slice().order(ByteOrder.LITTLE_ENDIAN);
        ByteBuffer text = xml.isVariableLength() ? storage.content(storage.reference(stored, 0)) : stored;
        int length = text.limit();
        while (length > 0 && text.get(length - 1) == 0) {
            length--;
        }
        byte[] bytes = new byte[length];
        text.get(0, bytes);
        return bytes;
    }

    /** Puts the whole stored header of one of an open file's acquisitions into a buffer, as it is sent in a stream. */
    public static void packHead(Measurement measurement, Acquisition acquisition, ByteBuffer head) {
        ((AcquisitionTable) measurement.samples()).pack(acquisition, head);
    }
}

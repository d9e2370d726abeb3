package org.ktcs.pacs.client;

import org.ktcs.io.dicom.file.Tag;

/** The attributes that searches match and return. */
public enum Key {
    STUDY_DATE(Tag.StudyDate),
    ACCESSION_NUMBER(Tag.AccessionNumber),
    MODALITY(Tag.Modality),
    STUDY_DESCRIPTION(Tag.StudyDescription),
    SERIES_DESCRIPTION(Tag.SeriesDescription),
    PATIENT_NAME(Tag.PatientName),
    PATIENT_ID(Tag.PatientID),
    STUDY_UID(Tag.StudyInstanceUID),
    SERIES_UID(Tag.SeriesInstanceUID),
    SERIES_NUMBER(Tag.SeriesNumber),
    INSTANCES(Tag.NumberOfSeriesRelatedInstances);

    private final Tag attribute;

    Key(Tag attribute) {
        this.attribute = attribute;
    }

    /** The attribute. */
    public Tag attribute() {
        return attribute;
    }

    /** Its group in the high half, and its element in the low one. */
    public int tag() {
        return attribute.code().getGroup() << Short.SIZE | attribute.code().getElement();
    }
}

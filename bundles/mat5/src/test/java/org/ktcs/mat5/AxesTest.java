package org.ktcs.mat5;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ktcs.api.InputException;
import org.ktcs.api.data.Cine;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.CoilMapReader;
import org.ktcs.api.io.ImageReader;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.ReadOptions;
import org.ktcs.io.arrays.MatlabReader;

/** Which array of a file is read, and what its axes are taken for. */
class AxesTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void writeFiles() {
        Scans.write(folder, """
                v73('2023.mat', kspace_sub04=part('xycst', scan * lines))
                v73('full.mat', kspace_full=part('xycst'))
                v5('full-v5.mat', kspace_full=part('xycst'))
                h5('full.h5', kspace_full=part('tscyx'))
                v73('one-frame.mat', kspace_full=part('xycs')[..., None])
                v73('one-image.mat', kus=part('xyc')[..., None, None])
                v73('one-slice.mat', kspace_full=part('xyct')[:, :, :, None])
                v73('single.mat', kspace_single_full=part('xyst'))
                v73('single-frame.mat', kspace_single_sub08=part('xys'))
                v73('2024.mat', kspace_full=part('xycst'), mask=part('xyt', lines))
                v73('both.mat', kspace_full=part('xycst'), kus=part('xycst'), mask=part('xyt', lines))
                v73('2025.mat', kspace=part('xycst'))
                v73('mask.mat', mask=part('xyt', lines))
                v73('mask04.mat', mask04=part('xy', lines))
                h5('fast.h5', kspace=part('scxy'), ismrmrd_header='<x/>', reconstruction_rss=part('sxy').real)
                h5('fast-test.h5', kspace=part('sxy'), ismrmrd_header='<x/>', mask=part('y', lines))
                v5('own.mat', kdata=part('yxtc'), b1=part('yxc'), mask=part('yxt', lines), tr=3.1, note='text')
                v5('plain.mat', False, k=part('ctxys'), cells=numpy.array([1, 'a'], object), roi=part('yx').real)
                v5('struct.mat', scan=dict(te=1, first=part('yx'), raw=dict(k=part('yxtc')), last='z'))
                v73('struct73.mat', scan=dict(name='text', raw=dict(k=part('yxtc'))))
                v5('video.mat', heart=part('yxt').real.astype('i2'), fps=25)
                v5('ky-t.mat', m=part('yt', lines))
                with h5py.File('groups.h5', 'w', libver='latest') as file:
                    file.create_dataset('a/lzf', data=part('tcyx'), chunks=(3, 2, 2, 4), compression='lzf', shuffle=True)
                    file.create_dataset('a/big', data=part('cysxt').astype('>c16'), fletcher32=True)
                    file['a/loop'] = file['a']
                    sparse = file.create_dataset('sparse', (4, 5, 7), 'c8', chunks=(1, 1, 7))
                    for frame, row in zip(*part('ty', lines).nonzero()):
                        sparse[frame, row] = part('tyx')[frame, row]
                numpy.save('usual.npy', part('tcyx'))
                numpy.save('odd.npy', part('xsyct'))
                numpy.save('fortran.npy', numpy.asfortranarray(part('stcyx')))
                numpy.save('lines.npy', part('tyx', lines))
                numpy.save('lines-xyt.npy', part('xyt', lines))
                numpy.save('maps.npy', part('cyx'))
                numpy.savez_compressed('two.npz', a=part('yx'), b=part('yxct'), sens=part('yxc'))
                cfl('cross', part('xyc')[None])
                cfl('cross-lines', part('y', lines)[None, None])
                cfl('echoes', part('yxct')[:, :, None, :, None])
                cfl('echo-lines', part('yt', lines)[:, None, None, None, None])
                cfl('usual', part('xyct').reshape(7, 5, 1, 3, 1, 1, 1, 1, 1, 1, 4))
                cfl('maps', part('xyc')[:, :, None])
                v73('maps.mat', csm=part('xycs'), roi=part('xy', lines))""");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2023.mat         |     |                    |               | stc | true  | CMRxRecon's axes, column,row,coil,slice,frame
            full-v5.mat      |     |                    |               | stc | false | CMRxRecon
            full.h5          |     |                    |               | stc | false | frame,slice,coil,row,column
            one-frame.mat    |     |                    |               | sc  | false | column,row,coil,slice for
            one-image.mat    |     |                    |               | c   | false | column,row,coil for
            one-slice.mat    |     |                    |               | tc  | false | CMRxRecon
            single.mat       |     |                    |               | st  | false | column,row,slice,frame
            single-frame.mat |     |                    |               | s   | false | column,row,slice for
            2024.mat         |     |                    |               | stc | true  | 'mask'
            2025.mat         |     |                    |               | stc | false | CMRxRecon
            both.mat         | kus |                    |               | stc | true  | 'mask'
            both.mat | kspace_full |                    |               | stc | false | CMRxRecon
            full.mat         |     |                    | mask.mat      | stc | true  | column,row,frame
            single.mat       |     |                    | mask.mat      | st  | true  | column,row,frame
            one-frame.mat    |     |                    | mask04.mat    | sc  | true  | 'mask04'
            full.mat         |     |                    | lines.npy     | stc | true  | frame,row,column
            full.mat         |     |                    | lines-xyt.npy | stc | true  | column,row,frame
            fast.h5          |     |                    |               | sc  | false | fastMRI's axes, slice,coil,column,row
            fast-test.h5     |     |                    |               | s   | true  | fastMRI's axes, slice,column,row
            own.mat          |     |                    |               | tc  | false | assumed the axes row,column,frame,coil
            own.mat | kdata | row,column,frame,coil,slice | own.mat     | tc  | true  | 'mask'
            own.mat          |     |                    | ky-t.mat      | tc  | true  | row,frame
            plain.mat | | coil,frame,column,row,slice   |               | stc | false |
            struct.mat | scan.raw.k | row,column,frame,coil |           | tc  | false |
            struct73.mat     |     | row,column,frame,coil |            | tc  | false |
            groups.h5    | /a/lzf  |                    |               | tc  | false | frame,coil,row,column
            groups.h5 | a/big | coil,row,slice,column,frame |           | stc | false |
            groups.h5    | sparse  |                    |               | t   | true  | frame,row,column
            usual.npy        |     |                    | mask.mat      | tc  | true  | assumed the axes frame,coil,row,column
            odd.npy | | column,slice,row,coil,frame     | lines-xyt.npy | stc | true  | column,row,frame
            fortran.npy      |     |                    |               | stc | false | slice,frame,coil,row,column
            two.npz          | b   | row,column,coil,frame |            | tc  | false |
            cross.cfl        |     |                  | cross-lines.cfl | c   | true  | 1,column,row,coil
            echoes.cfl | | row,column,coil,frame       | echo-lines.cfl | tc  | true  | a pattern of 4 frames of 5 x 1
            echoes.cfl | | row,column,1,coil,1,frame    |               | tc  | false |
            usual.cfl        |     |                    |               | tc  | false |
            usual.cfl        |     |                    | mask.mat      | tc  | true  | column,row,frame
            """, quoteCharacter = '"')
    void readsKSpace(String name, String variable, String axes, String pattern, String has, boolean sparse, String said)
            throws IOException {
        Path file = folder.resolve(name);
        ReadOptions options = Scans.options(variable, axes);
        options = pattern == null ? options : options.withPattern(folder.resolve(pattern));

        try (Archive<RawSeries> raw = Scans.reader(file).openRaw(file, options)) {
            assertThat(raw.series()).hasSize(1);
            Scans.assertScan(raw.series().get(0), has, sparse);
            if (said == null) {
                assertThat(raw.warnings()).isEmpty();
            } else {
                assertThat(String.join("\n", raw.warnings())).contains(said);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            own.mat   |   |                       | own.mat  | 0
            full.mat  |   |                       | maps.mat | 1
            full.mat  |   |                       | maps.cfl | 0
            full.mat  |   |                       | maps.npy | 0
            fast.h5   |   |                       | maps.npy | 0
            usual.npy |   |                       | own.mat  | 0
            two.npz   | b | row,column,coil,frame | two.npz  | 0
            """)
    void mapsFollowTheKSpaceOrTheirOwnFormat(String name, String variable, String axes, String mapsName, int slice)
            throws IOException {
        Path file = folder.resolve(name);
        Path mapsFile = folder.resolve(mapsName);
        try (Archive<RawSeries> raw = Scans.reader(file).openRaw(file, Scans.options(variable, axes));
                Archive<CoilMapReader.Maps> maps = ((CoilMapReader) Scans.reader(mapsFile))
                        .openMaps(mapsFile, raw.series().get(0))) {
            assertThat(maps.series().get(0).read(slice).map(2).re()[3][6]).isEqualTo(Scans.value(slice, 0, 2, 3, 6));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            video.mat |    |                  | 0 | 3
            fast.h5   |    |                  | 1 | 0
            own.mat   | b1 | row,column,slice | 0 | 0
            """)
    void readsImages(String name, String variable, String axes, int slice, int frame) throws IOException {
        Path file = folder.resolve(name);
        try (Archive<ImageSeries> images =
                ((ImageReader) Scans.reader(file)).openImages(file, Scans.options(variable, axes))) {
            Cine cine = images.series().get(0).read(slice);
            assertThat(cine.frame(frame).re()[4][6]).isEqualTo(Scans.value(slice, frame, 0, 4, 6));
        }
    }

    @Test
    void kSpaceOfOneCoilIsNotTakenForImages() {
        assertThatThrownBy(() -> new MatlabReader().open(folder.resolve("single.mat")))
                .hasMessageContaining("holds k-space");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            groups.h5  |      |                       | a/big (3 x 5 x 2 x 7 x 4, complex), a/lzf (4 x 3 x 5 x 7, complex), sparse
            video.mat  |      |                       | heart (5 x 7 x 4), fps (1 x 1), so name one with --variable
            struct.mat |      |                       | scan.raw.k (5 x 7 x 4 x 3, complex)
            own.mat    | note |                       | note (char)
            struct73.mat | k  |                       | scan.name (char)
            usual.npy  | k    |                       | leave out --variable
            own.mat    |      | row,column,frame      | it is 5 x 7 x 4 x 3, which --axes row,column,frame does not
            usual.npy  |      | row,column,frame,coil,slice | does not describe
            own.mat    |      | row,column,1,coil     | does not describe
            own.mat    |      | slice,frame,coil,row,column | does not describe
            own.mat    |      | row,column,echo,coil  | not 'echo'
            own.mat    |      | row,column,coil,coil  | coil twice
            own.mat    |      | row,frame,slice,coil  | both row and column
            echoes.cfl |      |                       | dimension 5 has size 4
            """)
    void saysWhatIsThereWhenItCannotTell(String name, String variable, String axes, String said) {
        Path file = folder.resolve(name);
        assertThatThrownBy(() -> Scans.reader(file).openRaw(file, Scans.options(variable, axes)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(said)
                .hasMessageNotContaining("\n");
    }
}

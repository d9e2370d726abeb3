package org.ktcs.commands.basic;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import org.ktcs.api.InputException;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.commands.Action;
import org.ktcs.commands.Command;
import org.ktcs.commands.CommandInfo;
import org.ktcs.commands.Invocation;
import org.ktcs.commands.SelectionOptions;
import org.ktcs.commands.Text;
import org.ktcs.commands.Usage;
import org.ktcs.engine.Input;
import org.ktcs.engine.Job;
import org.ktcs.engine.Score;
import org.osgi.service.component.annotations.Component;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ktcs score}. */
@Component(service = Command.class)
@CommandInfo(name = "score", summary = "Score any program's images against the truth.")
public final class ScoreCommand implements Command {
    private static final double OTHER_SCALE = 1.1;

    @Override
    public Action newAction() {
        return new Scoring();
    }

    @Usage(examples = "ktcs score scan/truth.cfl images.cfl", ignores = "--force")
    private static final class Scoring implements Action {
        @Parameters(index = "0", paramLabel = "TRUTH", description = "The true cine. The options below pick from it.")
        private Input truth;

        @Parameters(index = "1", paramLabel = "IMAGES", description = "One cine of the same size.")
        private Input images;

        @Option(names = "--fit-scale", description = "First fit each slice's brightness to the truth's.")
        private boolean fitScale;

        @Option(names = "--json", description = "Print JSON.")
        private boolean json;

        @Mixin
        private SelectionOptions selection;

        @Override
        public Object run(Invocation call) throws IOException {
            try (Job picking = call.engine().job(selection.applyTo(call.options()), call.monitor());
                    Job job = call.engine().job(call.options(), call.monitor());
                    Archive<ImageSeries> truths = picking.openImages(truth);
                    Archive<ImageSeries> results = job.openImages(images)) {
                ImageSeries wanted = only(truths, truth, "pick one with --series");
                ImageSeries got = only(results, images, "write one out with 'ktcs convert --series'");
                if (!size(got).equals(size(wanted))) {
                    throw new InputException(images + " has " + size(got) + ", but " + truth + " has " + size(wanted)
                            + "; give cines of one size");
                }
                List<Score> scores = new ArrayList<>();
                boolean offScale = false;
                for (int slice = 0; slice < got.info().slices().size(); slice++) {
                    Cine reference = wanted.read(slice);
                    Cine result = got.read(slice);
                    double scale = bestScale(reference, result);
                    if (!fitScale && Math.abs(Math.log(scale)) > Math.log(OTHER_SCALE)) {
                        offScale = true;
                    }
                    scores.add(job.score(reference, fitScale ? scaled(result, scale) : result));
                }
                if (offScale) {
                    call.monitor().note("the two cines differ in brightness, which lowers the scores; add --fit-scale");
                }
                print(scores, call.out());
                return Score.mean(scores);
            }
        }

        private void print(List<Score> scores, PrintStream out) throws IOException {
            if (!json) {
                Summary.printScores(scores, out);
                return;
            }
            out.println(Json.object(writer -> {
                write(Score.mean(scores), writer);
                writer.name("slices").beginArray();
                for (Score slice : scores) {
                    write(slice, writer.beginObject());
                    writer.endObject();
                }
                writer.endArray();
            }));
        }

        private static void write(Score score, JsonWriter writer) throws IOException {
            Json.number(writer, "snr", score.snr());
            Json.number(writer, "motionSnr", score.motionSnr());
            Json.number(writer, "ssim", score.ssim());
        }

        private static ImageSeries only(Archive<ImageSeries> archive, Input input, String remedy) {
            if (archive.series().size() != 1) {
                throw new InputException(input + " holds " + archive.series().size() + " series; " + remedy);
            }
            return archive.series().get(0);
        }

        private static String size(ImageSeries series) {
            return Text.count(series.info().slices().size(), "slice") + " of "
                    + series.info().shape();
        }

        /** The factor that brings the result's magnitudes nearest to the truth's, by least squares. */
        private double bestScale(Cine reference, Cine result) {
            double overlap = 0;
            double energy = 0;
            for (int t = 0; t < result.shape().frames(); t++) {
                for (int row = 0; row < result.shape().rows(); row++) {
                    for (int column = 0; column < result.shape().columns(); column++) {
                        double value = result.frame(t).magnitude(row, column);
                        overlap += value * reference.frame(t).magnitude(row, column);
                        energy += value * value;
                    }
                }
            }
            if (!Double.isFinite(overlap + energy)) {
                throw new InputException((Double.isFinite(energy) ? truth : images)
                        + " has pixels that are not numbers, so there is no score");
            }
            return energy > 0 ? overlap / energy : 1;
        }

        private static Cine scaled(Cine result, double scale) {
            Cine magnitudes = new Cine(result.shape());
            for (int t = 0; t < result.shape().frames(); t++) {
                ComplexMatrix frame = result.frame(t);
                for (int row = 0; row < frame.rows(); row++) {
                    for (int column = 0; column < frame.columns(); column++) {
                        magnitudes.frame(t).re()[row][column] = (float) (scale * frame.magnitude(row, column));
                    }
                }
            }
            return magnitudes;
        }
    }
}

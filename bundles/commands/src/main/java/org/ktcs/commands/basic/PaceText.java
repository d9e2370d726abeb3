package org.ktcs.commands.basic;

import java.io.PrintStream;
import java.util.List;
import org.ktcs.commands.Text;
import org.ktcs.engine.Pace;

/** Tells the user how an online reconstruction kept up. */
final class PaceText {
    private PaceText() {}

    static void print(List<Pace> slices, PrintStream out) {
        for (Pace pace : slices) {
            out.println((slices.size() > 1 ? "Slice " + pace.number() + ", online" : "Online") + " at a lag of "
                    + Text.count(pace.lag(), "frame") + ": " + Text.decimal(pace.framesPerSecond(), 1)
                    + " frames a second; latency " + millis(pace.medianMillis()) + " (median), "
                    + millis(pace.worstMillis()) + " (worst), " + millis(pace.warmUpMillis()) + " (warm-up)."
                    + besideTheScan(pace));
        }
    }

    private static String besideTheScan(Pace pace) {
        if (pace.frameMillis().isEmpty()) {
            return "";
        }
        double frame = pace.frameMillis().getAsDouble();
        return " The scan takes " + millis(frame) + " a frame"
                + (pace.lag() > 0 ? ", so the lag adds " + millis(pace.lag() * frame) : "")
                + (pace.medianMillis() > frame ? "; to keep up with it, try --preset fast." : ".");
    }

    private static String millis(double value) {
        return Text.decimal(value, value < 100 ? 1 : 0) + " ms";
    }
}

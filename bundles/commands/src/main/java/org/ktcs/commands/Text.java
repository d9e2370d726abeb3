package org.ktcs.commands;

import org.ktcs.commands.runner.Ending;

/** Text for a terminal. */
public final class Text {
    private Text() {}

    /** The text on one line, with a space for each control character, so that a file's content cannot drive a terminal. */
    public static String oneLine(String text) {
        StringBuilder line = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            line.append(Character.isISOControl(text.charAt(i)) ? ' ' : text.charAt(i));
        }
        return line.toString().strip();
    }

    /** The words in which a command would report a failure, for one that goes on after it. */
    public static String failure(Throwable failure) {
        return oneLine(Ending.of(failure).line());
    }

    /** A count with its noun, such as {@code 1 slice} or {@code 12 slices}. */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** A number with any decimals after a point in any locale; {@code inf} if infinite, {@code -} if NaN. */
    public static String decimal(double number, int decimals) {
        if (!Double.isFinite(number)) {
            return Double.isNaN(number) ? "-" : number > 0 ? "inf" : "-inf";
        }
        long unit = Math.round(Math.pow(10, decimals));
        long scaled = Math.round(Math.abs(number) * (double) unit);
        return (number < 0 && scaled > 0 ? "-" : "")
                + scaled / unit
                + (decimals > 0 ? "." : "")
                + Long.toString(unit + scaled % unit).substring(1);
    }
}

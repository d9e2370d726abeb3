package org.ktcs.engine;

import java.util.OptionalDouble;

/**
 * How an online reconstruction of one slice kept up, on frames that were all at hand.
 *
 * @param number the slice's place in the input's series, from 1
 * @param lag the frames that each image waited for
 * @param framesPerSecond over the whole slice, with its warm-up
 * @param medianMillis the time from a frame's arrival to the image that it makes due, after the warm-up
 * @param worstMillis the longest such time
 * @param warmUpMillis that time for the warm-up's last frame, which makes its images due together
 * @param frameMillis the scan's own time from one frame to the next, if known
 */
public record Pace(
        int number,
        int lag,
        double framesPerSecond,
        double medianMillis,
        double worstMillis,
        double warmUpMillis,
        OptionalDouble frameMillis) {}

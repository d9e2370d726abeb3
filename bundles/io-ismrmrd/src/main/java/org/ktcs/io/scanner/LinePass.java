package org.ktcs.io.scanner;

import java.util.List;

/**
 * The readouts of one line in one heartbeat, as nodes on a circle between which the line is interpolated in time.
 *
 * @param nodes ascending, and within one turn of the first
 * @param closed whether the last and the first are neighbours
 */
record LinePass(List<Node> nodes, boolean closed) {
    /** A readout, and the fraction of the beat at which it was measured. It can lie just outside 0 to 1. */
    record Node(Acquisition line, double position) {}

    /** A readout's weight in the line's value at some time. */
    record Term(Acquisition line, double weight) {}

    /**
     * The line's value at a fraction of the beat. Between readouts of successive phases it lies on a Catmull-Rom spline.
     * Where an undersampled scan left phases out, only a readout within reach counts: the solver fills gaps better.
     */
    List<Term> at(double fraction, double reach) {
        double start = nodes.get(0).position();
        double position = fraction - Math.floor(fraction - start);
        int before = nodes.size() - 1;
        while (before > 0 && position(before) > position) {
            before--;
        }
        if (joinsNext(before)) {
            return spline(before, position);
        }
        int nearest = position - position(before) <= position(before + 1) - position ? before : before + 1;
        return Math.abs(position(nearest) - position) <= reach ? List.of(new Term(line(nearest), 1)) : List.of();
    }

    private List<Term> spline(int from, double position) {
        int to = from + 1;
        int earlier = joinsNext(from - 1) ? from - 1 : from;
        int later = joinsNext(to) ? to + 1 : to;
        double width = position(to) - position(from);
        double s = (position - position(from)) / width;
        double blend = s * s * (3 - 2 * s);
        double slopeFrom = s * (1 - s) * (1 - s) * width / (position(to) - position(earlier));
        double slopeTo = s * s * (s - 1) * width / (position(later) - position(from));
        return List.of(
                new Term(line(earlier), -slopeFrom),
                new Term(line(from), 1 - blend - slopeTo),
                new Term(line(to), blend + slopeFrom),
                new Term(line(later), slopeTo));
    }

    private boolean joinsNext(int node) {
        return Math.floorMod(node + 1, nodes.size()) == 0
                ? closed
                : line(node + 1).counters().phase() - line(node).counters().phase() <= 1;
    }

    private Acquisition line(int node) {
        return nodes.get(Math.floorMod(node, nodes.size())).line();
    }

    private double position(int node) {
        return nodes.get(Math.floorMod(node, nodes.size())).position() + Math.floorDiv(node, nodes.size());
    }
}

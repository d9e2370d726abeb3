package org.ktcs.endtoend.promises;

import aQute.bnd.version.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Compares two releases by their facts, which are lines of text. Each fact of the old one must still hold. What a thing
 * <em>requires</em> of its users may only shrink, a range may widen, and a package that grows needs a new minor version.
 */
final class Facts {
    static final String REQUIRES = " requires ";

    /** It takes 8x as well as 8. Declarative Services turn a typed number into its text. */
    private static final String NUMBER_OR_TEXT = "configuration org.ktcs.rule accel takes ";

    private static final Pattern BOUND = Pattern.compile("(.* takes (up|down) to )(\\S+)");
    private static final Pattern VERSION = Pattern.compile("(package (\\S+) has version )(\\S+)");

    private final Set<String> promised;
    private final Set<String> today;

    private Facts(Set<String> promised, Set<String> today) {
        this.promised = promised;
        this.today = today;
    }

    /** A line for each broken promise. */
    static List<String> broken(Set<String> promised, Set<String> today) {
        Facts facts = new Facts(promised, today);
        List<String> broken = new ArrayList<>();
        promised.forEach(fact -> facts.fault(fact).ifPresent(broken::add));
        today.stream().filter(facts::isNewDemand).forEach(fact -> broken.add("newly demanded: " + fact));
        return broken;
    }

    private Optional<String> fault(String fact) {
        Matcher version = VERSION.matcher(fact);
        if (version.matches()) {
            return versionFault(version.group(2), new Version(version.group(3)), rest(version.group(1)));
        }
        boolean widened = isWidened(BOUND.matcher(fact)) || rest(fact + ", or ").isPresent() || isNowText(fact);
        boolean holds = fact.contains(REQUIRES) || today.contains(fact) || widened;
        return holds ? Optional.empty() : Optional.of("no longer true: " + fact);
    }

    /** Of any other key, the facts could not tell whether its text still takes the numbers that it did. */
    private boolean isNowText(String fact) {
        return fact.startsWith(NUMBER_OR_TEXT) && today.contains(NUMBER_OR_TEXT + "String");
    }

    private boolean isWidened(Matcher bound) {
        if (!bound.matches()) {
            return false;
        }
        double old = Double.parseDouble(bound.group(3));
        return rest(bound.group(1))
                .map(Double::parseDouble)
                .filter(now -> bound.group(2).equals("up") ? now >= old : now <= old)
                .isPresent();
    }

    private Optional<String> versionFault(String name, Version old, Optional<String> stated) {
        if (stated.isEmpty()) {
            return Optional.of("no longer exported: " + name);
        }
        Version now = new Version(stated.get());
        if (now.getMajor() != old.getMajor() || now.compareTo(old) < 0) {
            return Optional.of("bundles built against " + name + " " + old + " cannot import " + now);
        }
        Pattern member = Pattern.compile("type " + Pattern.quote(name) + "\\.[A-Z].*");
        return today.stream()
                .filter(fact -> now.getMinor() == old.getMinor()
                        && !promised.contains(fact)
                        && member.matcher(fact).matches())
                .findFirst()
                .map(added -> "raise the minor version of " + name + ", which has grown: " + added);
    }

    private boolean isNewDemand(String fact) {
        int at = fact.indexOf(REQUIRES);
        return at >= 0 && promised.contains(fact.substring(0, at)) && !promised.contains(fact);
    }

    /** What follows some words in today's fact that begins with them. */
    private Optional<String> rest(String start) {
        return today.stream()
                .filter(fact -> fact.startsWith(start))
                .findFirst()
                .map(fact -> fact.substring(start.length()));
    }
}

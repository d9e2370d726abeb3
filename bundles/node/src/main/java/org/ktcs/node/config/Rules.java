package org.ktcs.node.config;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.ktcs.node.queue.Origin;

/**
 * The rules as they are at one moment.
 *
 * @param inOrder those that can be read, in the order in which they are tried
 * @param fault why another cannot. Nobody can tell which input that one was meant for, so no job may go on.
 */
public record Rules(List<Rule> inOrder, Optional<String> fault) {
    /** Sorts rules, and sets apart what is wrong with them or else with the files beside them. */
    public static Rules of(Collection<Rule> all, Optional<String> otherFault) {
        return new Rules(
                all.stream()
                        .filter(rule -> rule.fault().isEmpty())
                        .sorted(Comparator.<Rule>comparingInt(
                                        rule -> rule.config().order())
                                .thenComparing(Rule::name))
                        .toList(),
                all.stream()
                        .flatMap(rule -> rule.fault().map(why -> rule.fileName() + ": " + why).stream())
                        .sorted()
                        .findFirst()
                        .or(() -> otherFault));
    }

    /** The first rule that takes an input. */
    public Optional<Rule> first(Origin origin) {
        return inOrder.stream().filter(rule -> rule.mismatch(origin).isEmpty()).findFirst();
    }

    /** Which of a file's scans chooses the rule for all: one that is to be anonymised, or else the first that has a rule. */
    public Origin deciding(List<Origin> scans) {
        List<Origin> taken =
                scans.stream().filter(scan -> first(scan).isPresent()).toList();
        return taken.stream()
                .filter(scan -> first(scan).orElseThrow().config().anonymize())
                .findFirst()
                .orElse(taken.isEmpty() ? scans.get(0) : taken.get(0));
    }
}

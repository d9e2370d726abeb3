package org.ktcs.node.config;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ktcs.api.InputException;
import org.ktcs.pacs.AeTitle;
import org.ktcs.pacs.Caller;

/**
 * Who may open an association: {@code AET}, {@code AET@HOST} or {@code AET@ADDRESS/BITS}, where {@code *} is any title.
 *
 * @param entries the list; where it is empty, anyone may
 */
public record AllowedCallers(List<Entry> entries) {
    private static final String ANY_TITLE = "*";

    /** Reads a list that is separated by commas, and looks up its host names. */
    public static AllowedCallers parse(String list) {
        return new AllowedCallers(items(list).map(AllowedCallers::entry).toList());
    }

    /** The same for a list of hosts and networks, whose callers have no titles. */
    static AllowedCallers parseHosts(String list) {
        return new AllowedCallers(items(list)
                .map(text -> {
                    String host = text.replaceFirst("^\\*@", "");
                    if (host.contains("@")) {
                        throw new InputException("mrdCallers: '" + text
                                + "' has an AE title, and streams have none; give only HOST or ADDRESS/BITS");
                    }
                    try {
                        return entry(ANY_TITLE + "@" + host);
                    } catch (InputException e) {
                        throw new InputException(
                                "mrdCallers: '" + text + "' is not HOST or ADDRESS/BITS with a known host", e);
                    }
                })
                .toList());
    }

    private static Stream<String> items(String list) {
        return Stream.of(list.split("[,;|]", -1)).map(String::strip).filter(text -> !text.isEmpty());
    }

    private static Entry entry(String text) {
        int at = text.lastIndexOf('@');
        if (text.equals(ANY_TITLE)) {
            throw new InputException(
                    "allowedCallers may not be * alone; name the titles, or a network as *@ADDRESS/BITS");
        }
        if (at < 0) {
            return new Entry(AeTitle.checked(text), List.of(), 0);
        }
        String[] network = text.substring(at + 1).split("/", 2);
        String wrong = "allowedCallers: '" + text + "' is not AET, AET@HOST or AET@ADDRESS/BITS with a known host";
        try {
            if (network[0].isBlank()) {
                throw new InputException(wrong);
            }
            List<InetAddress> addresses = List.of(InetAddress.getAllByName(network[0]));
            int length = Byte.SIZE * addresses.get(0).getAddress().length;
            int bits = network.length == 2 ? Integer.parseInt(network[1]) : length;
            if (bits < 0 || bits > length) {
                throw new InputException(wrong);
            }
            return new Entry(AeTitle.checked(text.substring(0, at)), addresses, length - bits);
        } catch (UnknownHostException | NumberFormatException e) {
            throw new InputException(wrong, e);
        }
    }

    /** The titles that may, for a person. */
    public String inWords() {
        return entries.isEmpty()
                ? "any caller"
                : entries.stream().map(Entry::title).distinct().collect(Collectors.joining(", "));
    }

    /** Whether a caller may. */
    public boolean allows(Caller caller) {
        return entries.isEmpty() || entries.stream().anyMatch(entry -> entry.allows(caller));
    }

    /**
     * One item of the list.
     *
     * @param title an AE title, or {@code *}
     * @param addresses where it may call from; anywhere if there are none
     * @param freeBits how many of an address's last bits may differ
     */
    public record Entry(String title, List<InetAddress> addresses, int freeBits) {
        boolean allows(Caller caller) {
            return (title.equals(ANY_TITLE) || title.equals(caller.title()))
                    && (addresses.isEmpty()
                            || addresses.stream().anyMatch(address -> covers(address, caller.address())));
        }

        private boolean covers(InetAddress network, InetAddress address) {
            return network.getAddress().length == address.getAddress().length
                    && new BigInteger(1, network.getAddress())
                                    .xor(new BigInteger(1, address.getAddress()))
                                    .bitLength()
                            <= freeBits;
        }
    }
}

package org.ktcs.pacs.peers;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ktcs.api.InputException;
import org.ktcs.engine.Suggestions;
import org.ktcs.pacs.AeTitle;
import org.ktcs.pacs.TlsFiles;
import org.ktcs.pacs.client.Client;
import org.ktcs.pacs.client.Protocol;
import org.ktcs.pacs.dimse.DimsePeer;
import org.ktcs.pacs.dimse.DimseProtocol;
import org.ktcs.pacs.net.Tls;
import org.ktcs.pacs.web.WebPeer;
import org.ktcs.pacs.web.WebProtocol;

/**
 * Makes the client for a peer.
 *
 * @param named the configured peers
 * @param environment the process's variables
 */
public record PeerResolver(Map<String, Supplier<PeerSettings>> named, Map<String, String> environment) {
    static final int DEFAULT_TIMEOUT_SECONDS = 60;

    private static final int LONGEST_TIMEOUT_SECONDS = 86_400;
    private static final int HIGHEST_PORT = 65_535;
    private static final String FORMS =
            "give AET@HOST:PORT, a DICOMweb URL, or the NAME of a file org.ktcs.peer~NAME.cfg";
    private static final Pattern DIMSE = Pattern.compile("([^/]+)@(?:\\[([^\\]]+)]|([^@:/\\s]+)):(\\d+)");

    /** Whether text has the form of a peer, or names one. */
    public boolean isPeer(String text) {
        return isUrl(text) || DIMSE.matcher(text).matches() || named.containsKey(text);
    }

    private static boolean isUrl(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        return lower.startsWith("http://") || lower.startsWith("https://");
    }

    /** The client, with its files and secrets checked. It has not yet connected. */
    public Client client(String peer, PeerSettings options) {
        Supplier<PeerSettings> configured = named.get(peer);
        if (configured == null && !isPeer(peer)) {
            // Only a plain word is repeated: anything else may be a mistyped URL with a password in it.
            String what = peer.matches("[\\w.-]+") ? "unknown peer '" + peer + "'" : "the peer is malformed";
            String hint = Suggestions.nearest(peer, named.keySet())
                    .map(near -> "did you mean '" + near + "'? Or ")
                    .orElse("");
            throw new InputException(what + "; " + hint + FORMS);
        }
        if (configured == null && isUrl(peer)) {
            baseUrl(peer);
        }
        PeerSettings settings = configured != null
                ? configured.get().overriddenBy(options)
                : Credentials.withUsualVariables(options.with(PeerSetting.ADDRESS, peer), environment);
        try {
            return new Client(peer, protocol(settings));
        } catch (InputException e) {
            throw new InputException(peer + ": " + e.getMessage(), e);
        }
    }

    private Protocol protocol(PeerSettings settings) {
        String address = settings.get(PeerSetting.ADDRESS).orElse("");
        Duration timeout = Duration.ofSeconds(settings.get(PeerSetting.TIMEOUT_SECONDS)
                .map(text -> whole(text, "the timeout in seconds", LONGEST_TIMEOUT_SECONDS))
                .orElse(DEFAULT_TIMEOUT_SECONDS));
        TlsFiles files = new TlsFiles(
                settings.path(PeerSetting.TLS_CERTIFICATE),
                settings.path(PeerSetting.TLS_KEY),
                settings.path(PeerSetting.TLS_TRUST));
        boolean secure = !files.equals(TlsFiles.NONE)
                || settings.get(PeerSetting.TLS).filter(Boolean::parseBoolean).isPresent();
        if (secure) {
            Tls.context(files);
        }
        List<String> otherHosts = settings.get(PeerSetting.MOVE_FROM)
                .map(hosts -> List.of(hosts.split("[\\s,]+")))
                .orElse(List.of());
        Optional<DimsePeer.Move> move = settings.get(PeerSetting.MOVE_PORT)
                .map(text -> new DimsePeer.Move(whole(text, "the port for C-MOVE", HIGHEST_PORT), otherHosts));
        if (isUrl(address)) {
            URI base = baseUrl(address);
            if (secure && !"https".equalsIgnoreCase(base.getScheme())) {
                throw new InputException("TLS is asked for, but the URL is not secure; begin it with https://");
            }
            if (move.isPresent()) {
                throw new InputException("DICOMweb has no C-MOVE; leave that out");
            }
            return new WebProtocol(
                    new WebPeer(base, new Credentials(settings, environment).authorization(), files, timeout));
        }
        Matcher parts = DIMSE.matcher(address);
        if (!parts.matches()) {
            throw new InputException(
                    "its address is missing or malformed; set address to AET@HOST:PORT or a DICOMweb URL");
        }
        if (secure && move.isPresent() && files.certificate().isEmpty()) {
            throw new InputException("C-MOVE over TLS needs a certificate of ours; give one, with its key");
        }
        return new DimseProtocol(new DimsePeer(
                AeTitle.checked(parts.group(1)),
                Objects.requireNonNullElse(parts.group(2), parts.group(3)),
                whole(parts.group(4), "the port", HIGHEST_PORT),
                AeTitle.checked(settings.get(PeerSetting.CALLING_AET)
                        .orElse(environment.getOrDefault("KTCS_AET", AeTitle.DEFAULT))),
                secure ? Optional.of(files) : Optional.empty(),
                timeout,
                move));
    }

    /** No message here repeats the URL, since what is wrong with it may be that it holds a secret. */
    private static URI baseUrl(String text) {
        if (text.contains("@") || text.contains("?") || text.contains("#")) {
            throw new InputException("a peer's URL may hold no user, password or query; give secrets in a file, or in "
                    + Credentials.PASSWORD_VARIABLE + " or " + Credentials.TOKEN_VARIABLE);
        }
        String malformed = "the peer's URL is malformed; give one such as http://HOST:8042/dicom-web";
        try {
            URI url = new URI(text.replaceFirst("/+$", ""));
            if (url.getHost() == null || url.getPort() > HIGHEST_PORT) {
                throw new InputException(malformed);
            }
            return url;
        } catch (URISyntaxException e) {
            throw new InputException(malformed);
        }
    }

    private static int whole(String text, String what, int most) {
        int value = text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
        if (value < 1 || value > most) {
            throw new InputException(what + " must be from 1 to " + most + ", not " + text);
        }
        return value;
    }
}

package org.ktcs.pacs.web;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ktcs.pacs.Instance;
import org.ktcs.pacs.PeerException;
import org.ktcs.pacs.Wildcards;
import org.ktcs.pacs.client.Download;
import org.ktcs.pacs.client.Key;
import org.ktcs.pacs.client.Level;
import org.ktcs.pacs.client.Protocol;
import org.ktcs.pacs.client.RefusedSearchException;
import org.ktcs.pacs.client.Row;
import org.ktcs.pacs.client.Search;
import org.ktcs.pacs.client.Status;

/** QIDO-RS, and the way in to WADO-RS and STOW-RS. */
public final class WebProtocol implements Protocol {
    private static final int PAGE = 100;
    private static final int BAD_REQUEST = 400;
    private static final int NOT_FOUND = 404;
    private static final String ALL_SERIES = "/series";
    private static final Set<Integer> SEARCH_NOT_OFFERED = Set.of(BAD_REQUEST, 403, 405, 501);
    private static final String ONE_STUDY = "/studies?limit=1";

    private final WebPeer peer;
    private @Nullable Http http;

    /** A client that has not yet connected. */
    public WebProtocol(WebPeer peer) {
        this.peer = peer;
    }

    private Http http() {
        if (http == null) {
            http = new Http(peer);
        }
        return http;
    }

    /** DICOMweb has no echo; the smallest search proves the URL and the credentials. */
    @Override
    public void echo() throws IOException {
        page(ONE_STUDY, Level.STUDY);
    }

    @Override
    public void probe() throws IOException {
        try (Http.Response response = http().get(ONE_STUDY, DicomJson.MEDIA_TYPE)) {
            if (!SEARCH_NOT_OFFERED.contains(response.status())) {
                http().requireSuccess(response);
            }
        }
    }

    /**
     * Debian's Orthanc 1.10 does not decode a query, and so finds no name with a space or a {@code ^} in it. Such a server
     * is asked with wildcards for those characters, and its answers are matched here.
     */
    @Override
    public List<Row> search(Search search) throws IOException {
        List<Row> rows = allPages(search);
        Map<Key, String> loose = new TreeMap<>(search.matching());
        loose.replaceAll((key, value) -> value.replaceAll("[^\\p{ASCII}]+", "*").replaceAll("[^\\w.*-]", "?"));
        if (!rows.isEmpty() || loose.equals(search.matching()) || decodesQueries()) {
            return rows;
        }
        return allPages(new Search(search.level(), loose, search.limit(), search.remedy())).stream()
                .filter(row -> search.matching().entrySet().stream()
                        .allMatch(wanted -> wanted.getValue().equals(loose.get(wanted.getKey()))
                                || Wildcards.match(wanted.getValue(), row.get(wanted.getKey()))))
                .toList();
    }

    private boolean decodesQueries() throws IOException {
        try (Http.Response response = http().get(ONE_STUDY.replace("1", "%31"), DicomJson.MEDIA_TYPE)) {
            return response.status() < BAD_REQUEST;
        }
    }

    /** Reads pages until one brings nothing new: a short page proves nothing, as servers have limits of their own. */
    private List<Row> allPages(Search search) throws IOException {
        Map<String, Row> rows = new LinkedHashMap<>();
        int offset = 0;
        int known;
        do {
            known = rows.size();
            List<Row> page = page(query(search) + "&limit=" + PAGE + "&offset=" + offset, search.level());
            page.forEach(row -> rows.putIfAbsent(row.get(search.level().identity()), row));
            offset += page.size();
            search.checkCount(rows.size());
            if (page.size() == PAGE && rows.size() == known) {
                throw new PeerException(
                        "it sends the same page again, so the list would be incomplete; narrow the search");
            }
        } while (rows.size() > known);
        return List.copyOf(rows.values());
    }

    private static String query(Search search) {
        Map<Key, String> matching = new TreeMap<>(search.matching());
        String path = "/studies";
        if (search.level() == Level.SERIES) {
            String study = matching.remove(Key.STUDY_UID);
            path = study == null ? ALL_SERIES : "/studies/" + escape(study) + "/series";
        }
        List<String> parameters = new ArrayList<>();
        matching.forEach((key, value) ->
                parameters.add(DicomJson.name(key.tag()) + "=" + escape(value).replace("%3F", "?")));
        search.level().keys().stream()
                .filter(key -> !matching.containsKey(key))
                .forEach(key -> parameters.add("includefield=" + DicomJson.name(key.tag())));
        return path + "?" + String.join("&", parameters);
    }

    private List<Row> page(String query, Level level) throws IOException {
        try (Http.Response response = http().get(query, DicomJson.MEDIA_TYPE)) {
            int status = response.status();
            if (status == BAD_REQUEST || (query.startsWith(ALL_SERIES) && SEARCH_NOT_OFFERED.contains(status))) {
                throw new RefusedSearchException(
                        "HTTP " + status + ": it refused the search; check the URL, and see its log");
            }
            if (status == NOT_FOUND && level == Level.SERIES) {
                // Some servers say so where nothing matches. If the URL is wrong, the echo says that.
                echo();
                return List.of();
            }
            http().requireSuccess(response);
            List<Row> rows = new ArrayList<>();
            for (DicomJson answer : DicomJson.read(response.body())) {
                if (!answer.attributes().has(DicomJson.name(level.identity().tag()))) {
                    throw new PeerException(DicomJson.NOT_DICOMWEB);
                }
                rows.add(new Row(
                        Stream.of(Key.values()).collect(Collectors.toMap(key -> key, key -> answer.text(key.tag())))));
            }
            return rows;
        }
    }

    @Override
    public void retrieve(String studyUid, Download download) throws IOException {
        Wado.retrieve(http(), "/studies/" + escape(studyUid) + "/series/" + escape(download.seriesUid()), download);
    }

    @Override
    public void store(List<Instance> instances, BiConsumer<Instance, Status> outcomes) throws IOException {
        Stow.store(http(), instances, outcomes);
    }

    private static String escape(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    @Override
    public void close() {
        // The JDK's client drops its connections once nothing refers to it.
        http = null;
    }
}

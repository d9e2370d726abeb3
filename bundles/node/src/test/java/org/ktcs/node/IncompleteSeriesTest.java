package org.ktcs.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ktcs.node.queue.JobState;
import org.ktcs.testsupport.Daemon;
import org.ktcs.testsupport.Scanner;

/** Half a cine is never delivered. The cine has two slices of six frames; the first slice alone would pass for whole. */
class IncompleteSeriesTest {
    private static final List<Integer> FIRST_SLICE = List.of(0, 1, 2, 5, 6, 9);
    private static final List<Integer> FIRST_FRAMES = List.of(5, 2, 6, 4, 8, 10);

    @TempDir
    Path folder;

    private Site site;
    private List<Path> cine;

    @BeforeEach
    void start() throws IOException {
        site = new Site(folder);
        site.settings.put("quietSeconds", 1.5);
        site.addRule("series", Map.of());
        site.startPacs();
        site.startNode();
        cine = Scanner.cine(folder, 1);
    }

    @AfterEach
    void close() throws IOException {
        site.close();
    }

    private List<Path> some(List<Integer> indices) {
        return indices.stream().map(cine::get).toList();
    }

    private List<Path> allBut(List<Integer> indices) {
        return cine.stream().filter(file -> !some(indices).contains(file)).toList();
    }

    /** Another caller's series, sent later, shows that the quiet time has passed. */
    private void waitsAndIsDeliveredOnce(String reason, List<Path> rest) throws IOException {
        site.await(1, job -> job.progress().reason().contains(reason));
        site.send(Scanner.cine(folder, 2), "-aet", "OTHER");
        site.await(2, JobState.DONE);
        assertThat(site.queue.get(1).orElseThrow().state()).isEqualTo(JobState.RECEIVING);
        site.sendOneByOne(rest);
        site.await(1, JobState.DONE);
        assertThat(site.queue.all()).hasSize(2);
        assertThat(site.delivered()).hasSize(2 * Scanner.INSTANCES);
    }

    @Test
    void aSeriesThatLacksDeclaredFramesWaits() throws IOException {
        site.sendOneByOne(some(FIRST_FRAMES));
        waitsAndIsDeliveredOnce("it is incomplete", allBut(FIRST_FRAMES));
    }

    @Test
    void aSeriesThatComesImageByImageWaitsAfterARestart() throws IOException {
        site.sendOneByOne(some(FIRST_SLICE));
        site.startNode();
        waitsAndIsDeliveredOnce("the node was down", allBut(FIRST_SLICE));
    }

    @Test
    void aSeriesWaitsForAnImageThatBrokeOffOnAnAssociationOfItsOwn() throws IOException {
        site.sendOneByOne(some(FIRST_SLICE));
        breakOff(allBut(FIRST_SLICE).get(0));
        waitsAndIsDeliveredOnce("broke off", allBut(FIRST_SLICE));
    }

    /** Relays a sender up to the middle of its data set, which is the third unit that it sends. */
    private void breakOff(Path file) throws IOException {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        try (ServerSocket relay = new ServerSocket(0, 1, loopback);
                Daemon sender = new Daemon(
                        Scanner.sending(relay.getLocalPort(), List.of(file)), folder.resolve("sender.log"))) {
            try (Socket from = relay.accept();
                    Socket to = new Socket(loopback, site.port())) {
                to.getOutputStream().write(unit(from));
                from.getOutputStream().write(unit(to));
                to.getOutputStream().write(unit(from));
                to.getOutputStream().write(unit(from), 0, 100);
            }
            sender.exitCode();
            assertThat(Scanner.acknowledged(sender.output())).isZero();
        }
    }

    private static byte[] unit(Socket socket) throws IOException {
        byte[] header = socket.getInputStream().readNBytes(6);
        byte[] body = socket.getInputStream().readNBytes(ByteBuffer.wrap(header).getInt(2));
        return ByteBuffer.allocate(header.length + body.length)
                .put(header)
                .put(body)
                .array();
    }

    @Test
    void whatStaysIncompleteFailsAlsoOnRetryUntilTheRestComes() throws IOException {
        site.settings.put("unfinishedSeconds", 1.6);
        site.startNode();
        site.send(some(FIRST_FRAMES));
        assertThat(site.await(1, JobState.FAILED).progress().reason()).contains("it is incomplete", "of 6");
        site.jobs("retry", "failed").succeeded();
        site.await(1, JobState.FAILED);
        assertThat(site.delivered()).isEmpty();

        site.send(allBut(FIRST_FRAMES));
        site.await(2, JobState.DONE);
        site.await(1, JobState.CANCELLED);
        assertThat(site.delivered()).hasSize(Scanner.INSTANCES);
    }

    @Test
    void aRuleMayAllowFewerFramesThanAreDeclared() throws IOException {
        site.rules.clear();
        site.addRule("series", Map.of("allowIncomplete", true));
        site.send(some(FIRST_FRAMES));
        site.awaitLog("waiting for the rest");
        site.jobs("retry", "1").succeeded();
        site.await(1, JobState.DONE);
        assertThat(site.delivered()).hasSize(FIRST_FRAMES.size());
    }
}

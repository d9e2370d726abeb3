package org.ktcs.endtoend.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ktcs.endtoend.Ktcs;
import org.ktcs.testsupport.Daemon;
import org.ktcs.testsupport.MrdPeer;
import org.ktcs.testsupport.Needs;
import org.ktcs.testsupport.Ports;
import org.ktcs.testsupport.Ran;

/** {@code ktcs serve --mrd} without any configuration, for Gadgetron's bytes and for {@code ktcs stream}. */
@Tag("loopback")
class StreamingTest {
    @TempDir
    Path folder;

    @Test
    void aRealTimeScanGetsItsImagesWhileItIsSent() throws IOException {
        List<byte[]> recorded = MrdPeer.recorded();
        int port = Ports.free();
        Ktcs ktcs = Ktcs.in(folder);
        try (Daemon node = new Daemon(ktcs.command("serve", "--mrd", port), folder.resolve("node.log"))) {
            node.await("it listens", () -> node.output().contains("Listening for MRD streams on 127.0.0.1:" + port));
            try (MrdPeer client = new MrdPeer(port)) {
                client.send(recorded.subList(0, recorded.size() / 2)).awaitImages(1);
                client.send(recorded.subList(recorded.size() / 2, recorded.size()))
                        .awaitClose();
                assertThat(client.images()).hasSize(20);
                assertThat(MrdPeer.snrOfRecorded(client.images())).isGreaterThan(25);
            }
            Ran ran = ktcs.run(
                    "stream",
                    Needs.shared("data/ismrmrd/real-time-4x.h5"),
                    "127.0.0.1:" + port,
                    "--real-time",
                    "-o",
                    "heart");
            assertThat(ran.succeeded().out()).contains("Sent 272 readouts", "got 20 images");
            assertThat(folder.resolve("heart").toFile().list()).hasSize(20);

            node.stop();
            assertThat(node.output())
                    .contains("warmed up on 56 images", "stopped")
                    .doesNotContain("Listening as", "Sample");
        }
    }
}

package org.ktcs.endtoend;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/** A cine small enough to reconstruct in a moment: a disc that beats. */
public final class SmallHeart {
    private static final int SIZE = 32;
    private static final int FRAMES = 12;

    private SmallHeart() {}

    /** Writes {@code heart.cfl} in a folder. */
    public static void writeIn(Path folder) throws IOException {
        ByteBuffer values = ByteBuffer.allocate(8 * FRAMES * SIZE * SIZE).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < FRAMES * SIZE * SIZE; i++) {
            int frame = i / (SIZE * SIZE);
            double radius = 7 + 2 * Math.sin(2 * Math.PI * frame / FRAMES);
            double distance = Math.hypot(i % SIZE - SIZE / 2.0, i / SIZE % SIZE - SIZE / 2.0);
            values.putFloat((float) (0.2 + 1 / (1 + Math.exp(distance - radius))))
                    .putFloat(0);
        }
        Files.write(folder.resolve("heart.cfl"), values.array());
        Files.writeString(
                folder.resolve("heart.hdr"),
                "# Dimensions\n" + SIZE + " " + SIZE + " 1 1 1 1 1 1 1 1 " + FRAMES + "\n");
    }
}

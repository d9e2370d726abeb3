package org.ktcs.io.dicom.write;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.UUID;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** UIDs from UUIDs, which need no registered root (PS3.5 B.2). */
final class Uids {
    private static final int UUID_BYTES = 16;

    private Uids() {}

    /** One that has never been used. */
    static String fresh() {
        return "2.25." + new BigInteger(UUID.randomUUID().toString().replace("-", ""), 16);
    }

    /** The one that belongs to a name, in every run. Whoever guesses the name can confirm it. */
    static String named(String name) {
        try {
            return of(MessageDigest.getInstance("SHA-256").digest(name.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("every Java has SHA-256", impossible);
        }
    }

    /** The one that belongs to a name under a secret, without which no guess can be confirmed. */
    static String keyed(byte[] key, String name) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(key, mac.getAlgorithm()));
            return of(mac.doFinal(name.getBytes(StandardCharsets.UTF_8)));
        } catch (GeneralSecurityException impossible) {
            throw new IllegalStateException("every Java has HMAC with SHA-256", impossible);
        }
    }

    /** A version 8 UUID. */
    private static String of(byte[] hash) {
        hash[6] = (byte) ((hash[6] & 0x0F) | 0x80);
        hash[8] = (byte) ((hash[8] & 0x3F) | 0x80);
        return "2.25." + new BigInteger(1, hash, 0, UUID_BYTES);
    }
}

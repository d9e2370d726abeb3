package org.ktcs.pacs.peers;

/** What can be said of a peer, in its file or on the command line. */
public enum PeerSetting {
    ADDRESS,
    CALLING_AET,
    TIMEOUT_SECONDS,
    MOVE_PORT,
    MOVE_FROM,
    TLS,
    TLS_CERTIFICATE,
    TLS_KEY,
    TLS_TRUST,
    USER,
    PASSWORD_FILE,
    PASSWORD_VARIABLE,
    TOKEN_FILE,
    TOKEN_VARIABLE
}

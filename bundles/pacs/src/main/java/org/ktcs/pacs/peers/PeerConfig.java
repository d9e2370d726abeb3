package org.ktcs.pacs.peers;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The keys of {@code org.ktcs.peer~NAME.cfg}. */
@ObjectClassDefinition(name = "ktcs peer", description = "A PACS that commands and rules can name.")
public @interface PeerConfig {
    @AttributeDefinition(description = "AET@HOST:PORT, or the URL of a DICOMweb root.")
    String address() default "";

    @AttributeDefinition(required = false, description = "The AE title that ktcs calls from.")
    String callingAet() default "";

    @AttributeDefinition(required = false, min = "1", max = "86400", description = "How long the peer may stay silent.")
    int timeoutSeconds() default PeerResolver.DEFAULT_TIMEOUT_SECONDS;

    @AttributeDefinition(
            required = false,
            min = "0",
            max = "65535",
            description = "Fetch by C-MOVE to this port of ours; 0 is C-GET.")
    int movePort() default 0;

    @AttributeDefinition(
            required = false,
            description = "Other hosts that send the images of a C-MOVE, separated by commas.")
    String moveFrom() default "";

    @AttributeDefinition(required = false, description = "Whether DIMSE uses TLS. Any TLS file implies it.")
    boolean tls() default false;

    @AttributeDefinition(required = false, description = "Our certificate, as a PEM file.")
    String tlsCertificate() default "";

    @AttributeDefinition(required = false, description = "Its key, as a PEM file.")
    String tlsKey() default "";

    @AttributeDefinition(required = false, description = "The certificates to trust, as a PEM file.")
    String tlsTrust() default "";

    @AttributeDefinition(required = false, description = "The user, for basic authentication.")
    String user() default "";

    @AttributeDefinition(required = false, description = "A file that holds the password.")
    String passwordFile() default "";

    @AttributeDefinition(required = false, description = "An environment variable that holds the password.")
    String passwordVariable() default "";

    @AttributeDefinition(required = false, description = "A file that holds a bearer token.")
    String tokenFile() default "";

    @AttributeDefinition(required = false, description = "An environment variable that holds a bearer token.")
    String tokenVariable() default "";
}

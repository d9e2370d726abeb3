package org.ktcs.node.config;

import org.ktcs.pacs.AeTitle;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The keys of {@code org.ktcs.node.cfg}. */
@ObjectClassDefinition(name = "ktcs node", description = "How 'ktcs serve' listens, watches and keeps its queue.")
public @interface NodeConfig {
    @AttributeDefinition(required = false, description = "The node's AE title.")
    String aet() default AeTitle.DEFAULT;

    @AttributeDefinition(
            required = false,
            description = "The address to listen on. Beyond loopback, allowedCallers is required.")
    String bind() default "127.0.0.1";

    @AttributeDefinition(required = false, min = "0", max = "65535", description = "The port; 0 takes any free one.")
    int port() default 11112;

    @AttributeDefinition(required = false, description = "AET, AET@HOST or AET@ADDRESS/BITS, separated by commas.")
    String allowedCallers() default "";

    @AttributeDefinition(required = false, description = "The node's certificate, as a PEM file. It turns TLS on.")
    String tlsCertificate() default "";

    @AttributeDefinition(required = false, description = "Its key, as a PEM file.")
    String tlsKey() default "";

    @AttributeDefinition(required = false, description = "The certificates that callers' must be, or be signed by.")
    String tlsTrust() default "";

    @AttributeDefinition(
            required = false,
            description = "The folder of the queue; by default ~/.local/state/ktcs/queue.")
    String queue() default "";

    @AttributeDefinition(required = false, description = "A folder to watch for raw files.")
    String watch() default "";

    @AttributeDefinition(
            required = false,
            description = "How long a series or file must stay unchanged to count as whole.")
    double quietSeconds() default 10;

    @AttributeDefinition(
            required = false,
            description = "The same where its sender broke off, or the file cannot be opened.")
    double unfinishedSeconds() default 600;

    @AttributeDefinition(
            required = false,
            description = "The first wait before a retry. Each further one is twice as long.")
    double retrySeconds() default 5;

    @AttributeDefinition(required = false, description = "The longest wait before a retry.")
    double longestRetrySeconds() default 300;

    @AttributeDefinition(required = false, description = "How long to retry before a job fails.")
    double giveUpHours() default 72;

    @AttributeDefinition(required = false, description = "How long finished jobs are kept.")
    double keepHours() default 24;

    @AttributeDefinition(required = false, description = "How long a caller may stay silent.")
    double timeoutSeconds() default 60;

    @AttributeDefinition(required = false, min = "1", description = "How many associations may be open at once.")
    int maxAssociations() default 16;

    @AttributeDefinition(required = false, min = "1", description = "The size of the largest instance that is taken.")
    int maxInstanceMb() default 1024;

    @AttributeDefinition(required = false, min = "1", description = "The size of the queue at which input is refused.")
    int maxDiskMb() default 20480;

    @AttributeDefinition(
            required = false,
            min = "-1",
            max = "65535",
            description = "The port for MRD streams; 0 takes any free one, and -1 none.")
    int mrdPort() default -1;

    @AttributeDefinition(
            required = false,
            description = "The address for MRD streams. Beyond loopback, mrdCallers is required.")
    String mrdBind() default "127.0.0.1";

    @AttributeDefinition(required = false, description = "Who may stream: HOST or ADDRESS/BITS, separated by commas.")
    String mrdCallers() default "";

    @AttributeDefinition(required = false, min = "1", description = "How many MRD streams may be open at once.")
    int maxStreams() default 4;
}

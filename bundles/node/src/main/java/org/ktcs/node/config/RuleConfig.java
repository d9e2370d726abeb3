package org.ktcs.node.config;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The keys of {@code org.ktcs.rule~NAME.cfg}. In patterns, {@code *} is any text, {@code ?} any character, and {@code |} parts choices. */
@ObjectClassDefinition(name = "ktcs rule", description = "What the node does with a series or a raw file.")
public @interface RuleConfig {
    @AttributeDefinition(
            description =
                    "series, for DICOM that is sent to the node; file, for raw data in its folder; or stream, for MRD.")
    String input() default "";

    @AttributeDefinition(description = "The peer that gets the result. A rule for streams may have none.")
    String send() default "";

    @AttributeDefinition(
            required = false,
            description = "Rules are tried by this number, then by name; the first that matches is used.")
    int order() default 100;

    @AttributeDefinition(required = false, description = "A pattern for the AE title that sent the series.")
    String caller() default "*";

    @AttributeDefinition(required = false, description = "A pattern for the series' modality.")
    String modality() default "MR";

    @AttributeDefinition(required = false, description = "A pattern for the series description.")
    String description() default "*";

    @AttributeDefinition(required = false, description = "A pattern for the protocol name.")
    String protocol() default "*";

    @AttributeDefinition(required = false, description = "A pattern for the file's path within the watched folder.")
    String file() default "*";

    @AttributeDefinition(required = false, description = "Any installed solver.")
    String solver() default "";

    @AttributeDefinition(required = false, description = "A preset, as for --preset.")
    String preset() default "";

    @AttributeDefinition(required = false, description = "Parameters as KEY=VALUE, separated by spaces.")
    String set() default "";

    @AttributeDefinition(
            required = false,
            description = "The acceleration at which a series is simulated, such as 8 or 8x.")
    String accel() default "0";

    @AttributeDefinition(required = false, description = "The sampling of the simulation.")
    String sampling() default "";

    @AttributeDefinition(required = false, description = "The number of simulated coils.")
    int coils() default 1;

    @AttributeDefinition(required = false, description = "The simulated noise, as for --noise.")
    double noise() default 0;

    @AttributeDefinition(required = false, description = "The seed of anything random.")
    int seed() default 1;

    @AttributeDefinition(
            required = false,
            description = "Whether a series that still lacks frames after the wait is used.")
    boolean allowIncomplete() default false;

    @AttributeDefinition(required = false, description = "A file with the coils' noise, as for --noise-scan.")
    String noiseScan() default "";

    @AttributeDefinition(required = false, description = "Whether to add series of phase, as for --phase.")
    boolean phase() default false;

    @AttributeDefinition(required = false, description = "Whether to find the held-out SNR, as for --check.")
    boolean check() default false;

    @AttributeDefinition(required = false, description = "The array to read, as for --variable.")
    String variable() default "";

    @AttributeDefinition(required = false, description = "Its axes, as for --axes.")
    String axes() default "";

    @AttributeDefinition(required = false, description = "A file with an array's trajectory, as for --trajectory.")
    String trajectory() default "";

    @AttributeDefinition(required = false, description = "The images' matrix, as for --size.")
    String size() default "";

    @AttributeDefinition(required = false, description = "The turn between spokes, as for --spoke-angle.")
    String spokeAngle() default "";

    @AttributeDefinition(required = false, description = "As for --lines-per-frame; 0 keeps the file's frames.")
    int linesPerFrame() default 0;

    @AttributeDefinition(required = false, description = "As for --map-sets; 0 lets the data decide.")
    int mapSets() default 0;

    @AttributeDefinition(required = false, description = "Whether to send one Enhanced MR instance for each series.")
    boolean enhanced() default false;

    @AttributeDefinition(required = false, description = "Whether to remove the patient's identity from the result.")
    boolean anonymize() default false;

    @AttributeDefinition(required = false, description = "The secret file for anonymous UIDs, as for --site-key.")
    String siteKey() default "";

    @AttributeDefinition(
            required = false,
            description = "A pattern for the configuration that a stream names; by default the rule's own name.")
    String config() default "";

    @AttributeDefinition(
            required = false,
            description = "How many frames a real-time stream's image waits for, as for --lag.")
    int lag() default 0;

    @AttributeDefinition(required = false, description = "Any installed online solver, for real-time streams.")
    String onlineSolver() default "";

    @AttributeDefinition(required = false, description = "Its parameters as KEY=VALUE, separated by spaces.")
    String onlineSet() default "";
}

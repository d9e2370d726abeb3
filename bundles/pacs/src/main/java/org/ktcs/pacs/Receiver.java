package org.ktcs.pacs;

import java.io.IOException;
import java.nio.file.Path;
import org.osgi.annotation.versioning.ConsumerType;

/** Takes the instances that arrive on one association. One thread calls it. */
@ConsumerType
public interface Receiver {
    /** The folder in which instances are written as they arrive, under names of the listener's choice. */
    Path spool();

    /** Asks for room for the next bytes of an instance. Where there is none, the instance is refused. */
    boolean reserve(long bytes);

    /** Gives back all that was reserved for an instance, once it has been kept or dropped. */
    void release(long bytes);

    /**
     * Takes a whole instance, by moving its file out of the spool; a file that is left there is deleted. The sender is
     * told of success when this returns, and of failure if it throws.
     */
    void keep(Instance instance) throws IOException;

    /** Tells of an instance that was not kept or that broke off, by the SOP instance UID of its request. */
    default void refused(String uid) {}

    /** Tells why an instance could not be written or kept, before it is {@link #refused}. */
    default void failed(IOException cause) {}

    /**
     * Tells that the association is over.
     *
     * @param released whether the sender ended it in order, as opposed to breaking off
     */
    void ended(boolean released);
}

package org.ktcs.io.arrays;

import java.util.function.Consumer;
import java.util.function.Function;
import org.ktcs.io.arrays.spi.ArrayFormat;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/**
 * The formats of a name, as services whose bundle the launcher is first asked to start. A component's reference would
 * have it start them all for every .cfl file.
 */
record FormatServices(BundleContext context) implements Function<String, Iterable<ArrayFormat>> {
    @Override
    public Iterable<ArrayFormat> apply(String name) {
        String filter = "(" + ArrayFormat.NAME + "=" + name + ")";
        try {
            for (ServiceReference<?> launcher : context.getServiceReferences(Consumer.class, "(ktcs.demand=true)")) {
                @SuppressWarnings("unchecked") // The property promises a consumer of filters.
                Consumer<String> demand = (Consumer<String>) context.getService(launcher);
                demand.accept(filter);
            }
            return context.getServiceReferences(ArrayFormat.class, filter).stream()
                    .map(context::getService)
                    .toList();
        } catch (InvalidSyntaxException e) {
            throw new IllegalArgumentException(filter, e);
        }
    }
}

package org.ktcs.commands.runner;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.ktcs.commands.Command;
import org.ktcs.commands.CommandInfo;
import org.ktcs.commands.Peers;
import org.ktcs.commands.Reports;
import org.ktcs.engine.osgi.OnDemand;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;

/** The commands in the OSGi service registry. Where two claim a name, the earlier bundle keeps it. */
final class ServiceRegistry implements Registry {
    private final BundleContext context;
    private final OnDemand services;

    ServiceRegistry(BundleContext context) {
        this.context = context;
        this.services = new OnDemand(context);
    }

    @Override
    public SortedMap<String, String> summaries() {
        SortedMap<String, String> summaries = new TreeMap<>();
        for (ServiceReference<?> reference : services.find(OnDemand.ofType(Command.class))) {
            if (reference.getProperty(CommandInfo.NAME) instanceof String name) {
                summaries.putIfAbsent(name, summary(reference));
            }
        }
        return summaries;
    }

    @Override
    public Optional<Found> find(String name) {
        List<ServiceReference<?>> claims = services.find(OnDemand.ofType(Command.class, CommandInfo.NAME, name));
        if (claims.isEmpty()) {
            return Optional.empty();
        }
        if (context.getService(claims.get(0)) instanceof Command command) {
            return Optional.of(new Found(command, summary(claims.get(0))));
        }
        throw new IllegalStateException(
                "the command '" + name + "' of " + claims.get(0).getBundle() + " did not start");
    }

    @Override
    public Optional<Peers> peers() {
        return services.service(Peers.class, OnDemand.ofType(Peers.class));
    }

    @Override
    public Optional<Reports> reports() {
        return services.service(Reports.class, OnDemand.ofType(Reports.class));
    }

    private static String summary(ServiceReference<?> reference) {
        return Objects.toString(reference.getProperty(CommandInfo.SUMMARY), "");
    }
}

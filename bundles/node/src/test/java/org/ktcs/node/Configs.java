package org.ktcs.node;

import java.lang.annotation.Annotation;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.ktcs.node.config.NodeConfig;
import org.ktcs.node.config.NodeSettings;
import org.ktcs.node.config.Rule;
import org.ktcs.node.config.RuleConfig;
import org.ktcs.pacs.ConfigFile;

/** Configurations as Declarative Services would hand them over. */
public final class Configs {
    private Configs() {}

    public static <A extends Annotation> A of(Class<A> type, Map<String, ?> values) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, key, arguments) -> {
                    Object value =
                            values.containsKey(key.getName()) ? values.get(key.getName()) : key.getDefaultValue();
                    return key.getReturnType() == String.class ? String.valueOf(value) : value;
                }));
    }

    public static NodeSettings settings(Path folder, Map<String, ?> values) {
        return NodeSettings.of(of(NodeConfig.class, values), new ConfigFile("", folder));
    }

    public static Rule rule(String name, Map<String, ?> values) {
        Map<String, Object> properties = new HashMap<>(values);
        properties.put("service.pid", "org.ktcs.rule~" + name);
        return Rule.of(of(RuleConfig.class, values), properties);
    }
}

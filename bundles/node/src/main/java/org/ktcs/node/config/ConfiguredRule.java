package org.ktcs.node.config;

import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.metatype.annotations.Designate;

/** One rule's file. An edit changes it in place, so it is never missing meanwhile. */
@Component(
        service = ConfiguredRule.class,
        configurationPid = "org.ktcs.rule",
        configurationPolicy = ConfigurationPolicy.REQUIRE)
@Designate(ocd = RuleConfig.class, factory = true)
public final class ConfiguredRule {
    private volatile Rule rule;

    /** Called by Declarative Services. */
    @Activate
    public ConfiguredRule(RuleConfig config, Map<String, Object> properties) {
        rule = Rule.of(config, properties);
    }

    @Modified
    void edited(RuleConfig config, Map<String, Object> properties) {
        rule = Rule.of(config, properties);
    }

    Rule rule() {
        return rule;
    }
}

package org.ktcs.pacs.peers;

import java.util.Map;
import java.util.Optional;
import org.ktcs.api.InputException;
import org.ktcs.pacs.ConfigFile;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.metatype.annotations.Designate;

/** One configured peer. An edit changes it in place, so it is never missing meanwhile. */
@Component(
        service = NamedPeer.class,
        configurationPid = "org.ktcs.peer",
        configurationPolicy = ConfigurationPolicy.REQUIRE)
@Designate(ocd = PeerConfig.class, factory = true)
public final class NamedPeer {
    private final ConfigFile file;
    private PeerConfig config;
    private Optional<String> fault;

    /** Called by Declarative Services. */
    @Activate
    public NamedPeer(PeerConfig config, Map<String, Object> properties) {
        this.config = config;
        file = ConfigFile.of(properties);
        fault = ConfigFile.fault(PeerConfig.class, properties);
    }

    @Modified
    synchronized void edited(PeerConfig edited, Map<String, Object> properties) {
        config = edited;
        fault = ConfigFile.fault(PeerConfig.class, properties);
    }

    String name() {
        return file.name();
    }

    synchronized PeerSettings settings() {
        if (fault.isPresent()) {
            throw new InputException("org.ktcs.peer~" + name() + ".cfg: " + fault.get());
        }
        return PeerSettings.NONE
                .with(PeerSetting.ADDRESS, config.address())
                .with(PeerSetting.CALLING_AET, config.callingAet())
                .with(PeerSetting.TIMEOUT_SECONDS, config.timeoutSeconds())
                .with(PeerSetting.MOVE_PORT, config.movePort() == 0 ? null : config.movePort())
                .with(PeerSetting.MOVE_FROM, config.moveFrom())
                .with(PeerSetting.TLS, config.tls())
                .with(
                        PeerSetting.TLS_CERTIFICATE,
                        file.path(config.tlsCertificate()).orElse(null))
                .with(PeerSetting.TLS_KEY, file.path(config.tlsKey()).orElse(null))
                .with(PeerSetting.TLS_TRUST, file.path(config.tlsTrust()).orElse(null))
                .with(PeerSetting.USER, config.user())
                .with(
                        PeerSetting.PASSWORD_FILE,
                        file.path(config.passwordFile()).orElse(null))
                .with(PeerSetting.PASSWORD_VARIABLE, config.passwordVariable())
                .with(PeerSetting.TOKEN_FILE, file.path(config.tokenFile()).orElse(null))
                .with(PeerSetting.TOKEN_VARIABLE, config.tokenVariable());
    }
}

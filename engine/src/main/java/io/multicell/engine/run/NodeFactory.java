package io.multicell.engine.run;

import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.node.Node;
import io.multicell.bsnode.BaseStation;
import io.multicell.controller.Controller;
import io.multicell.controller.exchange.SubbandWorkers;
import io.multicell.input.Names;
import io.multicell.input.Text;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.PluginId;
import io.multicell.schemes.SchemeError;
import io.multicell.schemes.SchemeRegistry;
import java.util.List;

/** The state machines that every transport hosts. */
public final class NodeFactory {
    private NodeFactory() {}

    /** For the built-in schemes alone. */
    public static Node create(NodeId id, NodeSettings settings) {
        return of(SchemeRegistry.BUILT_IN, 1).create(id, settings);
    }

    /** @param threads that its nodes share for their subbands */
    public static Node.Factory of(SchemeRegistry registry, int threads) {
        SubbandWorkers workers = new SubbandWorkers(threads);
        return (id, settings) -> {
            settings.getPluginsMap()
                    .forEach((sha256, file) -> checkHeld(id, new PluginId(file, sha256), registry.plugins()));
            Scheme scheme = registry.forNode(
                    settings.getScheme(), settings.getPluginsMap().keySet());
            return switch (id.role()) {
                case STATION -> new BaseStation(id, settings, scheme, workers);
                case CONTROLLER, STANDBY -> new Controller(id, settings, scheme, workers);
            };
        };
    }

    private static void checkHeld(NodeId id, PluginId needed, List<PluginId> held) {
        if (held.stream().noneMatch(plugin -> plugin.sha256().equals(needed.sha256()))) {
            String file = Names.shellWord(Text.printable(needed.file()));
            throw new SchemeError(
                    held.stream().anyMatch(plugin -> plugin.file().equals(needed.file()))
                            ? id + " holds a different " + file + " from the emulator's; restart it with the same file"
                            : id + " lacks a plug-in of the emulator's; restart it with --plugin " + file);
        }
    }
}

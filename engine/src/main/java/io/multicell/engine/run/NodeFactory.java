package io.multicell.engine.run;

import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.node.Node;
import io.multicell.bsnode.BaseStation;
import io.multicell.controller.Controller;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.SchemeRegistry;

/** The state machines that every transport hosts. */
public final class NodeFactory {
    private NodeFactory() {}

    public static Node create(NodeId id, NodeSettings settings) {
        Scheme scheme = SchemeRegistry.BUILT_IN.get(settings.getScheme());
        return id.isController() ? new Controller(settings, scheme) : new BaseStation(id, settings, scheme);
    }
}

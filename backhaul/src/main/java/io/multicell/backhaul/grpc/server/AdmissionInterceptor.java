package io.multicell.backhaul.grpc.server;

import io.grpc.Context;
import io.grpc.Contexts;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.ServerStreamTracer;
import io.grpc.Status;
import io.multicell.backhaul.grpc.Credentials;
import io.multicell.backhaul.grpc.NetworkLoop;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.SiteId;
import io.multicell.proto.wire.BackhaulGrpc;
import java.util.Optional;

/** Checks every call before any of its messages is read, and counts the calls that gRPC ends for an oversized one. */
final class AdmissionInterceptor extends ServerStreamTracer.Factory implements ServerInterceptor {
    /** The run that the present call belongs to. */
    static final Context.Key<String> RUN = Context.key("run");

    /** The node that it is for. */
    static final Context.Key<NodeService> NODE = Context.key("node");

    private final String name;
    private final ServedNodes nodes;
    private final Credentials credentials;
    private final RefusalCounter refusals;

    AdmissionInterceptor(String name, ServedNodes nodes, Credentials credentials, RefusalCounter refusals) {
        this.name = name;
        this.nodes = nodes;
        this.credentials = credentials;
        this.refusals = refusals;
    }

    @Override
    public <Q, A> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, A> call, Metadata headers, ServerCallHandler<Q, A> next) {
        String method = call.getMethodDescriptor().getFullMethodName();
        if (!credentials.admit(headers)) {
            return refuse(call, Status.UNAUTHENTICATED.withDescription("the token is missing or wrong"));
        } else if (!method.startsWith("multicell.")) {
            return next.startCall(call, headers);
        } else if (!credentials.admitsVersion(headers)) {
            return refuse(
                    call,
                    Status.FAILED_PRECONDITION.withDescription(
                            "the node is version " + credentials.version() + ", and the caller is not"));
        }
        Optional<NodeService> node = meant(method, headers);
        if (node.isEmpty()) {
            return refuse(call, Status.FAILED_PRECONDITION.withDescription("the node at this address is " + name));
        } else if (!headers.containsKey(Credentials.RUN)) {
            return refuse(call, Status.INVALID_ARGUMENT.withDescription("the call names no run"));
        }
        return Contexts.interceptCall(
                Context.current().withValues(RUN, headers.get(Credentials.RUN), NODE, node.get()), call, headers, next);
    }

    private <Q, A> ServerCall.Listener<Q> refuse(ServerCall<Q, A> call, Status verdict) {
        refusals.add("a call: " + verdict.getDescription());
        call.close(verdict, new Metadata());
        return new ServerCall.Listener<>() {};
    }

    @Override
    public ServerStreamTracer newServerStreamTracer(String method, Metadata headers) {
        return new ServerStreamTracer() {
            @Override
            public void streamClosed(Status status) {
                if (status.getCode() == Status.Code.RESOURCE_EXHAUSTED) {
                    refusals.add("a message of more than " + (NetworkLoop.MAX_MESSAGE_BYTES >> 20) + " MiB");
                }
            }
        };
    }

    private Optional<NodeService> meant(String method, Metadata headers) {
        Optional<NodeId> node =
                Optional.ofNullable(headers.get(Credentials.NODE)).flatMap(NodeId::parse);
        if (method.equals(BackhaulGrpc.getCarryMethod().getFullMethodName())) {
            return node.flatMap(nodes::findForPeer);
        }
        Optional<SiteId> site =
                Optional.ofNullable(headers.get(Credentials.SITE)).flatMap(SiteId::parse);
        return node.flatMap(id -> nodes.find(id, site.orElse(null)));
    }
}

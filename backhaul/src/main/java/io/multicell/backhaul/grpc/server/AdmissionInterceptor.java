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

/** Checks every call before any of its messages is read, and counts the calls that gRPC ends for an oversized one. */
final class AdmissionInterceptor extends ServerStreamTracer.Factory implements ServerInterceptor {
    /** The run that the present call belongs to. */
    static final Context.Key<String> RUN = Context.key("run");

    private final NodeId id;
    private final Credentials credentials;
    private final RefusalCounter refusals;

    AdmissionInterceptor(NodeId id, Credentials credentials, RefusalCounter refusals) {
        this.id = id;
        this.credentials = credentials;
        this.refusals = refusals;
    }

    @Override
    public <Q, A> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, A> call, Metadata headers, ServerCallHandler<Q, A> next) {
        Status verdict = check(call.getMethodDescriptor().getFullMethodName(), headers);
        if (verdict.isOk()) {
            return Contexts.interceptCall(
                    Context.current().withValue(RUN, headers.get(Credentials.RUN)), call, headers, next);
        }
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

    private Status check(String method, Metadata headers) {
        if (!credentials.admit(headers)) {
            return Status.UNAUTHENTICATED.withDescription("the token is missing or wrong");
        } else if (!method.startsWith("multicell.")) {
            return Status.OK;
        } else if (!credentials.version().equals(headers.get(Credentials.VERSION))) {
            return Status.FAILED_PRECONDITION.withDescription(
                    "the node is version " + credentials.version() + ", and the caller is not");
        } else if (!id.toString().equals(headers.get(Credentials.NODE))) {
            return Status.FAILED_PRECONDITION.withDescription("the node at this address is " + id);
        }
        return headers.containsKey(Credentials.RUN)
                ? Status.OK
                : Status.INVALID_ARGUMENT.withDescription("the call names no run");
    }
}

package io.multicell.backhaul.grpc.server;

import com.google.protobuf.Message;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCallHandler;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.grpc.StatusRuntimeException;
import java.io.InputStream;

/** Reads a malformed message as an empty one, which the node then refuses. gRPC itself would end the whole stream. */
record LenientMarshaller<T extends Message>(MethodDescriptor.Marshaller<T> strict, T empty)
        implements MethodDescriptor.Marshaller<T> {

    /** Serves a generated service's only method, reading its requests leniently. */
    static <Q extends Message, A> ServerServiceDefinition service(
            ServiceDescriptor service, MethodDescriptor<Q, A> method, Q empty, ServerCallHandler<Q, A> handler) {
        MethodDescriptor<Q, A> lenient = method.toBuilder(
                        new LenientMarshaller<>(method.getRequestMarshaller(), empty), method.getResponseMarshaller())
                .build();
        return ServerServiceDefinition.builder(ServiceDescriptor.newBuilder(service.getName())
                        .setSchemaDescriptor(service.getSchemaDescriptor())
                        .addMethod(lenient)
                        .build())
                .addMethod(lenient, handler)
                .build();
    }

    @Override
    public InputStream stream(T value) {
        return strict.stream(value);
    }

    @Override
    public T parse(InputStream stream) {
        try {
            return strict.parse(stream);
        } catch (StatusRuntimeException malformed) {
            return empty;
        }
    }
}

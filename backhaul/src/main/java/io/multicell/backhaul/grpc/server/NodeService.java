package io.multicell.backhaul.grpc.server;

import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import io.multicell.backhaul.grpc.Address;
import io.multicell.backhaul.grpc.StreamReceiver;
import io.multicell.backhaul.link.NodeId;
import io.multicell.proto.wire.Carried;
import io.multicell.proto.wire.Claim;
import io.multicell.proto.wire.Notice;
import io.multicell.proto.wire.Order;
import io.multicell.proto.wire.Parcel;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides which emulator a node serves, and lets in only that run's streams. */
final class NodeService {
    private static final Logger LOG = LoggerFactory.getLogger(NodeService.class);

    private final NodeContext context;
    private @Nullable Lease lease;

    NodeService(NodeContext context) {
        this.context = context;
    }

    StreamObserver<Order> attach(StreamObserver<Notice> notices) {
        HarnessStream caller =
                new HarnessStream(AdmissionInterceptor.RUN.get(), (ServerCallStreamObserver<Notice>) notices);
        return new StreamReceiver<>(caller::receive, status -> caller.leave(Status.OK));
    }

    StreamObserver<Parcel> carry(StreamObserver<Carried> answer) {
        String run = AdmissionInterceptor.RUN.get();
        // Without a handler, answering a cancelled call throws.
        ((ServerCallStreamObserver<Carried>) answer).setOnCancelHandler(() -> {});
        return new StreamReceiver<>(
                parcel -> {
                    if (lease == null || !lease.run().equals(run)) {
                        context.refusals().add("a backhaul message of another run");
                    } else {
                        lease.receive(parcel);
                    }
                },
                status -> {
                    answer.onNext(Carried.getDefaultInstance());
                    answer.onCompleted();
                });
    }

    /** One harness stream. Its next order is read only when it has room for the answer. */
    private final class HarnessStream {
        private final String run;
        private final ServerCallStreamObserver<Notice> notices;
        private @Nullable Lease own;
        private boolean waitingForRoom = true;
        private boolean gone;

        HarnessStream(String run, ServerCallStreamObserver<Notice> notices) {
            this.run = run;
            this.notices = notices;
            notices.disableAutoRequest();
            notices.setOnCancelHandler(() -> leave(Status.CANCELLED));
            notices.setOnReadyHandler(this::requestNext);
        }

        void receive(Order order) {
            if (gone) {
                return;
            }
            if (own == null) {
                claim(order.getClaim());
            } else {
                own.handle(order);
            }
            waitingForRoom = true;
            requestNext();
        }

        private void requestNext() {
            if (waitingForRoom && !gone && notices.isReady()) {
                waitingForRoom = false;
                notices.request(1);
            }
        }

        private void claim(Claim claim) {
            if (claim.getLeaseNs() <= 0
                    || claim.getPeersCount() > NodeId.NUMBERS
                    || claim.getPeersMap().values().stream()
                            .anyMatch(peer -> Address.parse(peer).isEmpty())) {
                refuse(Status.INVALID_ARGUMENT.withDescription("the first order must be a well-formed claim"));
            } else if (lease != null && !lease.yieldsTo(run, claim)) {
                refuse(Status.FAILED_PRECONDITION.withDescription("the node is busy with another run"));
            } else {
                if (lease != null) {
                    lease.evict();
                }
                LOG.info("{} serves run {}", context.id(), run);
                Runnable evict = () -> leave(Status.ABORTED.withDescription("the node was claimed anew"));
                own = new Lease(context, run, claim, this::tell, evict);
                lease = own;
            }
        }

        private void tell(Notice notice) {
            if (!gone) {
                notices.onNext(notice);
            }
        }

        private void refuse(Status status) {
            context.refusals().add("an emulator: " + status.getDescription());
            leave(status);
        }

        private void leave(Status status) {
            if (gone) {
                return;
            }
            gone = true;
            if (own != null) {
                LOG.info("{} has left run {}", context.id(), run);
                own.close();
                lease = null;
            }
            if (status.isOk()) {
                notices.onCompleted();
            } else {
                notices.onError(status.asException());
            }
        }
    }
}

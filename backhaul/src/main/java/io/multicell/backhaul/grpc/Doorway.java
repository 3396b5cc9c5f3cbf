package io.multicell.backhaul.grpc;

import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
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
final class Doorway {
    private static final Logger LOG = LoggerFactory.getLogger(Doorway.class);

    private final Premises premises;
    private @Nullable Tenancy tenancy;

    Doorway(Premises premises) {
        this.premises = premises;
    }

    StreamObserver<Order> attach(StreamObserver<Notice> notices) {
        Caller caller = new Caller(Guard.RUN.get(), (ServerCallStreamObserver<Notice>) notices);
        return new Incoming<>(caller::receive, status -> caller.leave(Status.OK));
    }

    StreamObserver<Parcel> carry(StreamObserver<Carried> answer) {
        String run = Guard.RUN.get();
        // Without a handler, answering a cancelled call throws.
        ((ServerCallStreamObserver<Carried>) answer).setOnCancelHandler(() -> {});
        return new Incoming<>(
                parcel -> {
                    if (tenancy == null || !tenancy.run().equals(run)) {
                        premises.refusals().add("a backhaul message of another run");
                    } else {
                        tenancy.receive(parcel);
                    }
                },
                status -> {
                    answer.onNext(Carried.getDefaultInstance());
                    answer.onCompleted();
                });
    }

    /** One harness stream. Its next order is read only when it has room for the answer. */
    private final class Caller {
        private final String run;
        private final ServerCallStreamObserver<Notice> notices;
        private @Nullable Tenancy own;
        private boolean waitingForRoom = true;
        private boolean gone;

        Caller(String run, ServerCallStreamObserver<Notice> notices) {
            this.run = run;
            this.notices = notices;
            notices.disableAutoRequest();
            notices.setOnCancelHandler(() -> leave(Status.CANCELLED));
            notices.setOnReadyHandler(this::readOn);
        }

        void receive(Order order) {
            if (gone) {
                return;
            }
            if (own == null) {
                claim(order.getClaim());
            } else {
                own.obey(order);
            }
            waitingForRoom = true;
            readOn();
        }

        private void readOn() {
            if (waitingForRoom && !gone && notices.isReady()) {
                waitingForRoom = false;
                notices.request(1);
            }
        }

        private void claim(Claim claim) {
            if (claim.getLeaseNs() <= 0
                    || claim.getPeersCount() > NodeId.MAX_CELLS + 1
                    || claim.getPeersMap().values().stream()
                            .anyMatch(peer -> Address.parse(peer).isEmpty())) {
                refuse(Status.INVALID_ARGUMENT.withDescription("the first order must be a well-formed claim"));
            } else if (tenancy != null && !tenancy.yieldsTo(run, claim)) {
                refuse(Status.FAILED_PRECONDITION.withDescription("the node is busy with another run"));
            } else {
                if (tenancy != null) {
                    tenancy.evict();
                }
                LOG.info("{} serves run {}", premises.id(), run);
                Runnable evict = () -> leave(Status.ABORTED.withDescription("the node was claimed anew"));
                own = new Tenancy(premises, run, claim, this::tell, evict);
                tenancy = own;
            }
        }

        private void tell(Notice notice) {
            if (!gone) {
                notices.onNext(notice);
            }
        }

        private void refuse(Status status) {
            premises.refusals().add("an emulator: " + status.getDescription());
            leave(status);
        }

        private void leave(Status status) {
            if (gone) {
                return;
            }
            gone = true;
            if (own != null) {
                LOG.info("{} has left run {}", premises.id(), run);
                own.close();
                tenancy = null;
            }
            if (status.isOk()) {
                notices.onCompleted();
            } else {
                notices.onError(status.asException());
            }
        }
    }
}

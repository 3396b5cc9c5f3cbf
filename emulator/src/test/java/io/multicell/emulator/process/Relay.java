package io.multicell.emulator.process;

import io.multicell.proto.wire.Parcel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** A TCP relay on loopback that records what passes, and may delay it. It shares no code with the transport. */
final class Relay implements AutoCloseable {
    private static final int PREFACE_BYTES = 24;

    private interface SocketAction {
        void run() throws IOException;
    }

    /** One connection's bytes, each way. */
    record Capture(ByteArrayOutputStream forth, ByteArrayOutputStream back, CountDownLatch open) {
        long bytes() throws InterruptedException {
            open.await();
            return (long) forth.size() + back.size();
        }

        /** Every gRPC message that the client sent, from the HTTP/2 DATA frames. */
        List<Parcel> parcels() throws IOException {
            ByteBuffer frames = ByteBuffer.wrap(forth.toByteArray()).position(PREFACE_BYTES);
            ByteArrayOutputStream data = new ByteArrayOutputStream();
            while (frames.hasRemaining()) {
                int lengthAndType = frames.getInt();
                byte[] payload = new byte[lengthAndType >>> 8];
                frames.position(frames.position() + 5).get(payload);
                if ((lengthAndType & 0xff) == 0) {
                    data.writeBytes(payload);
                }
            }
            List<Parcel> parcels = new ArrayList<>();
            for (ByteBuffer messages = ByteBuffer.wrap(data.toByteArray()); messages.hasRemaining(); ) {
                byte[] message =
                        new byte[messages.position(messages.position() + 1).getInt()];
                messages.get(message);
                parcels.add(Parcel.parseFrom(message));
            }
            return parcels;
        }
    }

    final List<Capture> captures = new CopyOnWriteArrayList<>();
    /** Connections stay up, but nothing passes. */
    volatile boolean swallowing;

    /** Added to all that passes, each way. */
    volatile long delayMs;

    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());

    Relay(int targetPort) throws IOException {
        background(() -> {
            while (!listener.isClosed()) {
                Socket client = listener.accept();
                Socket server = new Socket(InetAddress.getLoopbackAddress(), targetPort);
                Capture capture =
                        new Capture(new ByteArrayOutputStream(), new ByteArrayOutputStream(), new CountDownLatch(2));
                captures.add(capture);
                background(() -> pump(client, server, capture.forth(), capture.open()));
                background(() -> pump(server, client, capture.back(), capture.open()));
            }
            return null;
        });
    }

    int port() {
        return listener.getLocalPort();
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }

    private Void pump(Socket from, Socket to, ByteArrayOutputStream record, CountDownLatch open) throws IOException {
        ScheduledExecutorService writer = Executors.newSingleThreadScheduledExecutor(Relay::daemon);
        try {
            to.setTcpNoDelay(true);
            byte[] buffer = new byte[8192];
            InputStream in = from.getInputStream();
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                if (!swallowing) {
                    byte[] bytes = Arrays.copyOf(buffer, count);
                    record.writeBytes(bytes);
                    later(writer, () -> to.getOutputStream().write(bytes));
                }
            }
        } finally {
            later(writer, () -> end(from, to, open));
            writer.shutdown();
        }
        return null;
    }

    private static void end(Socket from, Socket to, CountDownLatch open) throws IOException {
        try {
            to.shutdownOutput();
        } finally {
            open.countDown();
            if (open.getCount() == 0) {
                from.close();
                to.close();
            }
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A closed socket is no error.
    private void later(ScheduledExecutorService writer, SocketAction action) {
        writer.schedule(
                () -> {
                    action.run();
                    return null;
                },
                delayMs,
                TimeUnit.MILLISECONDS);
    }

    private static Thread daemon(Runnable task) {
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        return thread;
    }

    /** A closed socket ends the task, and is no error. */
    private static void background(Callable<Void> task) {
        daemon(new FutureTask<>(task)).start();
    }
}

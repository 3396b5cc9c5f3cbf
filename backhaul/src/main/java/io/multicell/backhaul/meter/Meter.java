package io.multicell.backhaul.meter;

import io.multicell.backhaul.link.LinkId;
import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.Sent;
import java.util.HashMap;
import java.util.Map;

/**
 * Books one session's traffic to frames. A report or decision is booked to the frame that it serves, however early it
 * was sent. Other messages, and every fate, are booked to the first frame that starts at or after the event.
 */
public final class Meter {
    private final Map<Integer, Traffic> frames = new HashMap<>();
    private int nextFrame;

    public void sent(LinkId link, Sent message) {
        Traffic book = book(message.hasFrame() ? Math.max(nextFrame, message.getFrame()) : nextFrame);
        int duplicates = Math.max(0, message.getCopiesCount() - 1);
        message.getSharesList().forEach(share -> book.of(link, share.getKind()).countSent(share, duplicates));
    }

    /** One copy of a message has met its fate. */
    public void ended(LinkId link, Sent message, Fate fate) {
        message.getSharesList()
                .forEach(share -> book(nextFrame).of(link, share.getKind()).countFate(fate));
    }

    /** One copy was still on its way when the session ended. */
    public void stranded(LinkId link, Sent message) {
        message.getSharesList()
                .forEach(share -> book(nextFrame).of(link, share.getKind()).countInFlight());
    }

    /** Closes the next frame's book, and hands it over. */
    public Traffic closeFrame() {
        Traffic book = book(nextFrame);
        frames.remove(nextFrame++);
        return book;
    }

    private Traffic book(int frame) {
        return frames.computeIfAbsent(frame, key -> new Traffic());
    }
}

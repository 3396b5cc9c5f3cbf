package io.multicell.backhaul.meter;

import io.multicell.backhaul.link.BorderSide;
import io.multicell.backhaul.link.LinkId;
import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.Sent;
import io.multicell.proto.wire.Share;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Books one session's traffic to frames. A report, a decision or a message of agents' exchanges is booked to the frame that
 * it serves, however early it was sent. Other messages, and every fate, are booked to the first frame that starts at or after the event.
 */
public final class Meter {
    /** Of the frames after the next. */
    private final Map<Integer, Traffic> frames = new HashMap<>();

    private int nextFrame;
    private Traffic nextBook = new Traffic();

    public Dispatch sent(LinkId link, long nowNs, Sent message) {
        Traffic book = book(message.hasFrame() ? Math.max(nextFrame, message.getFrame()) : nextFrame);
        int duplicates = Math.max(0, message.getCopiesCount() - 1);
        for (Share share : message.getSharesList()) {
            book.countSent(link, share, duplicates);
        }
        return new Dispatch(link, message.hasFrame() ? message.getFrame() : nextFrame, nowNs, message.getSharesList());
    }

    /** One copy of a message has reached its receiver, which gave this verdict. */
    public void arrived(Dispatch message, long arrivedNs, Fate fate) {
        book(nextFrame).count(new Passage(message, OptionalLong.of(arrivedNs), fate));
    }

    /** One copy will never arrive. */
    public void dropped(Dispatch message, Fate fate) {
        droppedAt(null, message, fate);
    }

    /** @param side null if no shared link dropped it */
    public void droppedAt(@Nullable BorderSide side, Dispatch message, Fate fate) {
        book(nextFrame).count(new Passage(message, OptionalLong.empty(), fate, side));
    }

    /** A message has reached a shared link, whose book takes it as sent now. */
    public Dispatch entered(BorderSide side, Dispatch message, long nowNs) {
        message.shares()
                .forEach(share -> book(nextFrame).open(side, share.getKind()).countSent(share, 0));
        return new Dispatch(message.link(), message.frame(), nowNs, message.shares());
    }

    /** What a shared link did with a message that {@link #entered} it. */
    public void left(BorderSide side, Passage passage) {
        passage.message()
                .shares()
                .forEach(share -> book(nextFrame).open(side, share.getKind()).countEnd(passage));
    }

    /** One copy was still on its way when the session ended. */
    public void stranded(Dispatch message) {
        dropped(message, Fate.FATE_UNSPECIFIED);
    }

    /** Closes the next frame's book, and hands it over. */
    public Traffic closeFrame() {
        Traffic book = nextBook;
        Traffic begun = frames.remove(++nextFrame);
        nextBook = begun == null ? new Traffic() : begun;
        return book;
    }

    private Traffic book(int frame) {
        return frame == nextFrame ? nextBook : frames.computeIfAbsent(frame, key -> new Traffic());
    }
}

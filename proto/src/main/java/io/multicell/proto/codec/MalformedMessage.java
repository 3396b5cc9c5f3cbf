package io.multicell.proto.codec;

/** A message that no correct sender could have made. */
public final class MalformedMessage extends RuntimeException {
    private static final long serialVersionUID = 1;

    public MalformedMessage(String cause) {
        super(cause);
    }
}

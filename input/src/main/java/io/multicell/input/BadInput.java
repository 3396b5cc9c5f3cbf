package io.multicell.input;

/** Something that the user can put right. The message is one line that names the place and the cause. */
public final class BadInput extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadInput(String message) {
        super(message);
    }

    public BadInput(String message, Throwable cause) {
        super(message, cause);
    }

    /** The same refusal, with a file, line or key in front. */
    public BadInput at(String place) {
        return new BadInput(place + ": " + getMessage(), this);
    }
}

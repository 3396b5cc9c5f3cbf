package io.multicell.proto.message;

/** A mistake in code that a user gave a node to run. Its message travels to the emulator whole, on any transport. */
public abstract class UserMistake extends RuntimeException {
    private static final long serialVersionUID = 1;

    protected UserMistake(String message) {
        super(message);
    }
}

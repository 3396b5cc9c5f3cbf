package io.multicell.schemes;

/** A mistake in a scheme's own code. The message names the scheme, and may go on over lines with the user's traceback. */
public final class SchemeError extends RuntimeException {
    private static final long serialVersionUID = 1;

    public static SchemeError thrownBy(String subject, Throwable error) {
        return new SchemeError(subject + " threw " + error);
    }

    public SchemeError(String message) {
        super(message);
    }
}

package io.multicell.schemes;

import io.multicell.proto.message.UserMistake;

/** A mistake in a scheme's own code. The message names the scheme, and may go on over lines with the user's traceback. */
public final class SchemeError extends UserMistake {
    private static final long serialVersionUID = 1;

    public SchemeError(String message) {
        super(message);
    }
}

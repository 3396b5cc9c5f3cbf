package io.multicell.emulator.access;

import io.multicell.input.BadInput;

/** The secrets that users give to nodes and to the live API. */
public final class Tokens {
    private Tokens() {}

    /** A token that can travel in a header. */
    public static String checked(String token, String source) {
        if (!token.strip().matches("\\p{Graph}{1,1024}")) {
            throw new BadInput(source + ": a token is up to 1024 ASCII characters, without spaces");
        }
        return token.strip();
    }
}

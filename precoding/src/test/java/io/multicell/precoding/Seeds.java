package io.multicell.precoding;

/** How many seeds a costly random test runs. */
public final class Seeds {
    private Seeds() {}

    /** A quarter of them, or all under Maven's profile thorough. */
    public static int upTo(int all) {
        return Boolean.getBoolean("test.allSeeds") ? all : all / 4;
    }
}

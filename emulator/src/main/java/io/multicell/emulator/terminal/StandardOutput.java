package io.multicell.emulator.terminal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/** This process's standard output. Unlike a writer around System.out, it learns of a write that failed. */
public final class StandardOutput extends PrintWriter {
    private final FileOutputStream file;

    public StandardOutput() {
        this(new FileOutputStream(FileDescriptor.out));
    }

    private StandardOutput(FileOutputStream file) {
        super(file, true, StandardCharsets.UTF_8);
        this.file = file;
    }

    /** Flushes, and says whether text was lost. It is no loss if a pipe's reader, such as head, has had enough. */
    public static boolean lostText(PrintWriter out) {
        return out.checkError() && !(out instanceof StandardOutput standard && standard.isPipe());
    }

    private boolean isPipe() {
        try {
            return file.getChannel().position() < 0;
        } catch (IOException cannotSeek) {
            return true;
        }
    }
}

package io.multicell.emulator.cli;

import picocli.CommandLine.Option;

/** Whether a run logs its messages. */
final class MessageOptions {
    @Option(names = "--messages", description = "Also write messages.csv, with the times and fate of every message.")
    boolean log;
}

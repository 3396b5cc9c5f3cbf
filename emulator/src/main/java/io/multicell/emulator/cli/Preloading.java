package io.multicell.emulator.cli;

import io.multicell.backhaul.node.NodeActorSystem;
import io.multicell.report.page.Page;
import org.slf4j.LoggerFactory;

/** Readies on another core what a run will need, while the command line and the scenario are being read. */
final class Preloading {
    private Preloading() {}

    static void start() {
        Thread thread = new Thread(Preloading::load, "multicell-preloading");
        thread.setDaemon(true);
        thread.start();
    }

    private static void load() {
        NodeActorSystem.preload();
        LoggerFactory.getILoggerFactory();
        Page.preload();
    }
}

package io.multicell.emulator.cli;

import ch.qos.logback.classic.ClassicConstants;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.spi.ContextAwareBase;
import ch.qos.logback.core.spi.FilterReply;
import io.multicell.emulator.terminal.OutOfMemory;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.slf4j.Marker;

/** Sends warnings to standard error. It is code, and public for Logback to find, because reading XML would slow every start. */
public final class Logging extends ContextAwareBase implements Configurator {
    @Override
    public ExecutionStatus configure(LoggerContext context) {
        if (System.getProperty(ClassicConstants.CONFIG_FILE_PROPERTY) != null) {
            return ExecutionStatus.INVOKE_NEXT_IF_ANY;
        }
        PatternLayoutEncoder encoder = new PatternLayoutEncoder();
        encoder.setContext(context);
        encoder.setPattern("%d{HH:mm:ss.SSS} %-5level %logger{0}: %msg%n");
        encoder.start();
        ConsoleAppender<ILoggingEvent> console = new ConsoleAppender<>();
        console.setContext(context);
        console.setName("stderr");
        console.setTarget("System.err");
        console.setEncoder(encoder);
        console.start();
        Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
        root.setLevel(Level.WARN);
        root.addAppender(console);
        context.addTurboFilter(new MemoryFilter());
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }

    /** Netty and Pekko log an error that they catch and carry on, though a message may have been lost with it. */
    private static final class MemoryFilter extends TurboFilter {
        @Override
        public FilterReply decide(
                @Nullable Marker marker,
                Logger logger,
                Level level,
                @Nullable String format,
                Object @Nullable [] arguments,
                @Nullable Throwable error) {
            Throwable thrown = arguments != null
                            && arguments.length > 0
                            && arguments[arguments.length - 1] instanceof Throwable last
                    ? last
                    : error;
            return level.isGreaterOrEqual(Level.WARN) && OutOfMemory.endIfCauseOf(thrown)
                    ? FilterReply.DENY
                    : FilterReply.NEUTRAL;
        }
    }

    /** Raises the project's own level above warnings. */
    @SuppressWarnings("LockOnNonEnclosingClassLiteral") // SLF4J has no other way to wait for its start.
    static void setVerbosity(int verbosity) {
        // SLF4J holds this lock while another thread starts it, and until then gives out loggers that have no level.
        synchronized (LoggerFactory.class) {
            if (verbosity > 0 && LoggerFactory.getLogger("io.multicell") instanceof Logger logger) {
                logger.setLevel(verbosity == 1 ? Level.INFO : Level.DEBUG);
            }
        }
    }
}

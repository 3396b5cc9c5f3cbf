package io.multicell.emulator.terminal;

import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Until closed, turns Ctrl-C, SIGTERM and SIGHUP into a request to stop. A shutdown hook would not do: it cannot set the
 * exit code, and runs alongside the hooks that take the cluster down. sun.misc.Signal is called by reflection because
 * naming it is a compiler warning that cannot be suppressed.
 */
public final class StopSignals implements AutoCloseable {
    /** A second signal this soon is a slip of the finger or a wrapper's copy. A later one means "give up". */
    private static final long PATIENCE_NS = 3_000_000_000L;

    private static final int INTERRUPTED = 130;

    private final Runnable stop;
    private final Method handle;
    private final Map<Object, Object> formerHandlers = new LinkedHashMap<>();
    private @Nullable Long firstNs;

    public StopSignals(Runnable stop) throws ReflectiveOperationException {
        this(stop, List.of("INT", "TERM", "HUP"));
    }

    public StopSignals(Runnable stop, List<String> names) throws ReflectiveOperationException {
        this.stop = stop;
        Class<?> signalType = Class.forName("sun.misc.Signal");
        Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
        handle = signalType.getMethod("handle", signalType, handlerType);
        Runnable received = this::received;
        Object handler = MethodHandleProxies.asInterfaceInstance(
                handlerType,
                MethodHandles.dropArguments(
                        MethodHandles.publicLookup()
                                .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
                                .bindTo(received),
                        0,
                        signalType));
        for (String name : names) {
            try {
                Object signal = signalType.getConstructor(String.class).newInstance(name);
                formerHandlers.put(signal, handle.invoke(null, signal, handler));
            } catch (InvocationTargetException notOnThisSystem) {
                LoggerFactory.getLogger(StopSignals.class).info("SIG{} cannot be handled here", name);
            }
        }
    }

    @Override
    public void close() throws ReflectiveOperationException {
        for (Map.Entry<Object, Object> former : formerHandlers.entrySet()) {
            handle.invoke(null, former.getKey(), former.getValue());
        }
    }

    private synchronized void received() {
        if (firstNs == null) {
            firstNs = System.nanoTime();
            stop.run();
        } else if (System.nanoTime() - firstNs > PATIENCE_NS) {
            Runtime.getRuntime().exit(INTERRUPTED);
        }
    }
}

package io.multicell.plugins;

import io.multicell.scheme.Beamformer;
import io.multicell.scheme.SchemeInput;
import io.multicell.scheme.SymbolPrecoder;
import io.multicell.schemes.ClosableScheme;
import org.jspecify.annotations.Nullable;

/** A decorated Python function, for one node. Most nodes never solve, so the first call makes the file's copy. */
abstract class PythonFunction implements ClosableScheme {
    private final PythonPlugin plugin;
    private final String name;
    private final boolean setsPower;
    private PythonPlugin.@Nullable FileCopy copy;

    private PythonFunction(PythonPlugin plugin, String name, boolean setsPower) {
        this.setsPower = setsPower;
        this.plugin = plugin;
        this.name = name;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean setsPower() {
        return setsPower;
    }

    synchronized double @Nullable [][][] solve(SchemeInput p) {
        if (copy == null) {
            copy = plugin.newCopy();
        }
        PythonReply reply = PythonReply.of(copy.call(name, "solve", name, PythonInputs.of(p)));
        reply.rows().forEach(row -> p.log(row.name(), row.value()));
        reply.markRead(p.options());
        return (double[][][]) reply.result();
    }

    @Override
    public synchronized void close() {
        if (copy != null) {
            copy.close();
            copy = null;
        }
    }

    static final class PythonBeamformer extends PythonFunction implements Beamformer {
        private final boolean joint;

        PythonBeamformer(PythonPlugin plugin, String name, boolean joint, boolean setsPower) {
            super(plugin, name, setsPower);
            this.joint = joint;
        }

        @Override
        public boolean joint() {
            return joint;
        }

        @Override
        public double @Nullable [][][] beams(SchemeInput p) {
            return solve(p);
        }
    }

    static final class PythonSymbolPrecoder extends PythonFunction implements SymbolPrecoder {
        private final boolean takesQam;

        PythonSymbolPrecoder(PythonPlugin plugin, String name, boolean setsPower, boolean takesQam) {
            super(plugin, name, setsPower);
            this.takesQam = takesQam;
        }

        @Override
        public boolean takesQam() {
            return takesQam;
        }

        @Override
        public double @Nullable [][][] precode(SchemeInput p) {
            return solve(p);
        }
    }
}

package io.multicell.traces.channel;

import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.traces.array.ArraysOnPath;
import io.multicell.traces.array.FileContent;
import io.multicell.traces.array.FileContent.Struct;
import io.multicell.traces.array.Variable;
import io.multicell.traces.array.Variables;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The one array that a request's files, variables and cells make together. One file at a time is open. */
final class StackedArray implements AutoCloseable {
    private final TraceRequest request;
    private final List<String> variables;
    private final ArrayForm form;

    /** Of one variable in one file, as all must have it. */
    private final int[] partShape;

    private final boolean csv;
    private final List<String> csvAxes;
    private final String remark;
    private TraceFile open;
    private int openIndex;

    /** Of the open file, by variable. */
    private List<ArraysOnPath> parts;

    StackedArray(TraceRequest request) {
        this.request = request;
        open = new TraceFile(request.files().first());
        try {
            parts = open.guarded(() -> find(request.variables()));
            variables = parts.stream().map(ArraysOnPath::name).toList();
            partShape = parts.get(0).shape();
            csv = open.isCsv();
            csvAxes = open.csvAxes();
            remark = open.remark();
            form = survey();
        } catch (RuntimeException error) {
            open.close();
            throw error;
        }
    }

    ArrayForm form() {
        return form;
    }

    /** As the file spells them; none if it has only one array. */
    List<String> variables() {
        return variables.get(0).isEmpty() ? List.of() : variables;
    }

    /** Whether the file itself says what its axes are. */
    boolean isSelfDescribing() {
        return csv && !request.files().stacked();
    }

    /** Starting with a comma, or nothing. */
    String remark() {
        return (variables().isEmpty() ? "" : ", from " + named()) + remark;
    }

    AxisMap map(Axes axes) {
        return placing(() -> new AxisMap(form, csv ? withColumns(axes) : axes, request.lengths()));
    }

    /** Gives a refusal the names of the files and variables. */
    <T> T placing(Supplier<T> step) {
        try {
            return step.get();
        } catch (BadInput error) {
            throw error.at(request.files().place() + (variables().isEmpty() ? "" : ": " + named()));
        }
    }

    void scan(AxisMap map, AxisMap.Sink sink) {
        for (int file = 0; file < request.files().paths().size(); file++) {
            moveTo(file);
            for (int variable = 0; variable < parts.size(); variable++) {
                ArraysOnPath part = parts.get(variable);
                int[] leading = leading(file, variable);
                open.guarded(() -> {
                    try {
                        part.forEachBlock(leading, map.rank(), block -> map.scan(block, sink));
                        return part;
                    } catch (BadInput error) {
                        throw part.name().isEmpty() ? error : error.at("variable " + Names.shorten(part.name()));
                    }
                });
            }
        }
    }

    @Override
    public void close() {
        open.close();
    }

    /** Opens every file, so that one of another shape is refused before any numbers are read. */
    private ArrayForm survey() {
        int cellAxes = parts.get(0).cellAxes();
        boolean matlab = parts.get(0).matlab();
        boolean complex = false;
        for (int file = 0; file < request.files().paths().size(); file++) {
            moveTo(file);
            complex |= parts.stream().anyMatch(ArraysOnPath::complex);
        }
        int[] shape = ArraysOnPath.joined(leading(request.files().paths().size(), variables.size()), partShape);
        return new ArrayForm(shape, request.files(), request.stacksVariables(), cellAxes, complex, matlab);
    }

    private void moveTo(int file) {
        Path path = request.files().paths().get(file);
        if (file != openIndex) {
            open.close();
            parts = List.of();
            open = new TraceFile(path);
            openIndex = file;
            parts = open.guarded(() -> find(request.variables()));
        }
        for (ArraysOnPath part : parts) {
            if (!ArraysOnPath.alike(part.shape(), partShape, part.matlab())) {
                throw new BadInput(path + ": " + called(part.name()) + " has the shape " + Variable.text(part.shape())
                        + ", but " + called(variables.get(0)) + " of "
                        + request.files().first().getFileName() + " has "
                        + Variable.text(partShape) + "; only arrays of one shape can be stacked");
            }
        }
    }

    private List<ArraysOnPath> find(List<String> names) {
        FileContent root = open.root();
        if (!(root instanceof Struct)) {
            if (!names.isEmpty()) {
                throw new BadInput("has no named arrays, so channel.variable does not apply");
            }
            return List.of(new ArraysOnPath(root, ""));
        }
        List<ArraysOnPath> found = (names.isEmpty()
                        ? List.of(new Variables(root).likeliest(request.axes().namesParts()))
                        : names)
                .stream().map(name -> new ArraysOnPath(root, name)).toList();
        if (request.axes().isSionna()
                && new Variables(root).holdsDelaysOf(found.get(0).shape())) {
            throw new BadInput(called(found.get(0).name()) + ": is an impulse response, to judge by tau, and "
                    + request.axes() + " would take its paths for symbols; save the frequency response, or if this is"
                    + " one, name its axes");
        }
        return found;
    }

    /** A CSV's header names its axes, so only that of the files is left to name. */
    private Axes withColumns(Axes axes) {
        if (isSelfDescribing() && !axes.names().isEmpty()) {
            throw new BadInput("is read as CSV, whose header names the axes, so channel.axes does not apply");
        } else if (!isSelfDescribing() && (axes.names().size() != 1 || axes.isSionna())) {
            if (axes.names().size() == form.rank()) {
                return axes;
            }
            throw new BadInput(
                    "CSV files name their own axes; say what tells the files apart, as in channel.axes: [drop]");
        }
        List<String> names = new ArrayList<>(axes.names());
        names.addAll(csvAxes);
        return new Axes(names);
    }

    /** What to offer the user, who may know better. */
    Axes guess() {
        Axes guess = AxesGuess.of(form);
        return csv ? new Axes(guess.names().subList(0, isSelfDescribing() ? 0 : 1)) : guess;
    }

    private int[] leading(int file, int variable) {
        return ArraysOnPath.joined(
                request.files().stacked() ? new int[] {file} : new int[0],
                request.stacksVariables() ? new int[] {variable} : new int[0]);
    }

    private String named() {
        return (variables.size() == 1 ? "variable " : "variables ") + Names.list(variables);
    }

    private static String called(String variable) {
        return variable.isEmpty() ? "the array" : "variable " + Names.shorten(variable);
    }
}

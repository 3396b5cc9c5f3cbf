package io.multicell.traces.array;

import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.traces.array.FileContent.Floats;
import io.multicell.traces.array.FileContent.Struct;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The arrays that a path such as {@code set.user.channel} or {@code runs{2}} leads to. Each cell or struct array on the
 * way, unless one element is picked, adds its axes that are longer than 1.
 */
public final class ArraysOnPath {
    private static final int MAX_DEPTH = 64;
    private static final int MAX_ELEMENTS = 1 << 22;
    private static final Pattern PICK = Pattern.compile("[{(]([^})]*)[})]");

    private final FileContent root;
    private final String path;

    /** With the last axis of the cells running fastest. */
    private final List<Floats> arrays = new ArrayList<>();

    private int[] cellShape = new int[0];
    private String name = "";
    private String firstPlace = "";

    /** @param place as MATLAB writes it; {@code name} has only the indices that the user picked */
    private record Way(String name, String place, int[] cellShape, int depth) {
        Way then(String named, String placed, int[] axes) {
            checkDepth(depth);
            return new Way(name + named, place + placed, joined(cellShape, axes), depth + 1);
        }
    }

    /** @param path empty for a file that is one array */
    public ArraysOnPath(FileContent root, String path) {
        this.root = root;
        this.path = path;
        follow(root, path, new Way("", "", new int[0], 0));
    }

    /** The path, as the file spells it. */
    public String name() {
        return name;
    }

    public int cellAxes() {
        return cellShape.length;
    }

    public int[] shape() {
        return joined(cellShape, arrays.get(0).shape());
    }

    /** MATLAB saves an element that is all zero as real. */
    public boolean complex() {
        return arrays.stream().anyMatch(Floats::complex);
    }

    public boolean matlab() {
        return arrays.get(0).matlab();
    }

    /** Its blocks, as parts of a larger array of this rank, at these indices of its leading axes. */
    public void forEachBlock(int[] leading, int rank, Consumer<Block> action) throws IOException {
        int[] index = new int[cellShape.length];
        int[] step = new int[cellShape.length];
        Arrays.fill(step, 1);
        for (Floats array : arrays) {
            int[] at = joined(leading, index);
            array.blocks().forEach(block -> action.accept(block.within(at, rank)));
            EntryFormat.advance(index, step, cellShape);
        }
    }

    /** @param matlab whether trailing axes of length 1 make no difference */
    public static boolean alike(int[] a, int[] b, boolean matlab) {
        return Arrays.equals(a, b)
                || (matlab
                        && IntStream.range(0, Math.max(a.length, b.length))
                                .allMatch(axis -> (axis < a.length ? a[axis] : 1) == (axis < b.length ? b[axis] : 1)));
    }

    public static int[] joined(int[] first, int[] second) {
        int[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    static int[] longAxes(int[] shape) {
        return Arrays.stream(shape).filter(length -> length != 1).toArray();
    }

    static void checkDepth(int depth) {
        if (depth > MAX_DEPTH) {
            throw new BadInput("has cells or groups nested deeper than the limit of " + MAX_DEPTH);
        }
    }

    private void follow(FileContent content, String rest, Way way) {
        if (content instanceof CellArray cells) {
            Matcher pick = PICK.matcher(rest);
            if (pick.lookingAt()) {
                FileContent picked = cells.element().apply(position(pick.group(1), cells.shape(), way));
                follow(picked, rest.substring(pick.end()), way.then(pick.group(), pick.group(), new int[0]));
            } else {
                followEach(cells, rest, way);
            }
        } else if (content instanceof Struct struct) {
            followField(struct, rest, way);
        } else if (content instanceof Unusable other) {
            throw refusal(way, "holds " + other.type() + "; " + other.advice());
        } else if (PICK.matcher(rest).lookingAt()) {
            throw refusal(way, "is not a cell or struct array; take an index of one of its axes with channel.axes");
        } else if (!rest.isEmpty()) {
            throw unknown(way);
        } else {
            add((Floats) content, way);
        }
    }

    private void followEach(CellArray cells, String rest, Way way) {
        int[] shape = cells.shape();
        int[] axes = longAxes(shape);
        if (Block.entries(shape) == 0) {
            throw refusal(way, "is empty");
        }
        int[] strides = Block.strides(shape, true);
        int[] index = new int[shape.length];
        int[] step = new int[shape.length];
        Arrays.fill(step, 1);
        do {
            int position = 0;
            StringJoiner indices = new StringJoiner(",");
            for (int axis = 0; axis < shape.length; axis++) {
                position += index[axis] * strides[axis];
                indices.add(Integer.toString(index[axis] + 1));
            }
            String at = axes.length > 1 ? indices.toString() : Integer.toString(position + 1);
            String placed = !cells.ofStructs() ? "{" + at + "}" : axes.length > 0 ? "(" + at + ")" : "";
            follow(cells.element().apply(position), rest, way.then("", placed, axes));
        } while (EntryFormat.advance(index, step, shape));
    }

    /** A name may itself hold dots, so the longest that fits is taken. Its letter case counts only if it has to. */
    private void followField(Struct struct, String rest, Way way) {
        // MATLAB 7.3 stores a struct array of one element as a plain struct.
        String wanted = rest.replace('/', '.').startsWith("(1).") ? rest.substring(3) : rest;
        int start = wanted.startsWith(".") || wanted.startsWith("/") ? 1 : 0;
        for (boolean anyCase : new boolean[] {false, true}) {
            List<String> fitting = struct.fields().keySet().stream()
                    .filter(field -> wanted.regionMatches(anyCase, start, field, 0, field.length())
                            && (start + field.length() == wanted.length()
                                    || "./{(".indexOf(wanted.charAt(start + field.length())) >= 0))
                    .sorted(Comparator.comparing(String::length).reversed())
                    .toList();
            if (fitting.size() == 1
                    || (fitting.size() > 1
                            && fitting.get(0).length() > fitting.get(1).length())) {
                String field = fitting.get(0);
                String step = way.name.isEmpty() ? field : "." + field;
                follow(
                        Objects.requireNonNull(struct.fields().get(field)).get(),
                        wanted.substring(start + field.length()),
                        way.then(step, step, new int[0]));
                return;
            }
        }
        throw unknown(way);
    }

    /** One index counts through all elements, and several go by axis, from 1. */
    private static int position(String typed, int[] shape, Way way) {
        String[] indices = typed.split(",", -1);
        int[] bounds = indices.length == 1 ? new int[] {(int) Block.entries(shape)} : shape;
        int[] strides = Block.strides(bounds, true);
        int position = 0;
        for (int axis = 0; axis < indices.length; axis++) {
            String digits = indices[axis].strip();
            int index = digits.matches("\\d{1,9}") ? Integer.parseInt(digits) : 0;
            if (indices.length != bounds.length || index < 1 || index > bounds[axis]) {
                throw refusal(
                        way,
                        "has no element " + Names.quote(typed) + "; its shape is " + Variable.text(shape)
                                + ", and elements count from 1, as in MATLAB");
            }
            position += (index - 1) * strides[axis];
        }
        return position;
    }

    private void add(Floats array, Way way) {
        if (arrays.isEmpty()) {
            cellShape = way.cellShape;
            name = way.name;
            firstPlace = way.place;
        } else if (!Arrays.equals(cellShape, way.cellShape)
                || !alike(arrays.get(0).shape(), array.shape(), true)) {
            boolean sameCells = Arrays.equals(cellShape, way.cellShape);
            String verb = sameCells ? " is " : " lies in cells of ";
            throw new BadInput("the elements differ in shape: " + Names.shorten(firstPlace) + verb
                    + Variable.text(sameCells ? arrays.get(0).shape() : cellShape) + ", but " + Names.shorten(way.place)
                    + verb
                    + Variable.text(sameCells ? array.shape() : way.cellShape)
                    + "; make them agree, or pick one, as in channel.variable: " + Names.shorten(firstPlace));
        } else if (arrays.size() == MAX_ELEMENTS) {
            throw new BadInput("has more than the limit of " + MAX_ELEMENTS + " elements in cells");
        }
        arrays.add(array);
    }

    private BadInput unknown(Way way) {
        return arrays.isEmpty()
                ? new BadInput("has no array of numbers named " + Names.quote(path) + "; it has "
                        + new Variables(root).offer())
                : refusal(way, "has nothing to match " + Names.shorten(firstPlace));
    }

    private static BadInput refusal(Way way, String cause) {
        return new BadInput(way.place.isEmpty() ? cause : "variable " + Names.shorten(way.place) + ": " + cause);
    }
}

package io.multicell.traces.channel;

import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.input.Text;
import io.multicell.input.UserFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The files of one trace.
 *
 * @param stacked whether they form an axis, as those of a list or a pattern do even if there is only one
 */
public record FileSet(List<Path> paths, boolean stacked) {
    public static final int MAX_FILES = 1 << 17;
    private static final Pattern RUNS = Pattern.compile("\\d+|\\D+");

    public static FileSet of(Path file) {
        return new FileSet(List.of(file), false);
    }

    /** One file, or those that match a pattern, in which * stands for any text within one name. */
    public static FileSet named(Path folder, String name) {
        if (!name.contains("*")) {
            return of(UserFiles.resolve(folder, name));
        }
        String plain = name.replace('\\', '/');
        int start = plain.lastIndexOf('/', plain.indexOf('*')) + 1;
        Path base = UserFiles.resolve(folder, plain.substring(0, start));
        List<Path> found = List.of(base);
        for (String part : plain.substring(start).split("/+", -1)) {
            List<Path> deeper = new ArrayList<>();
            for (Path parent : found) {
                deeper.addAll(matches(parent, part));
                if (deeper.size() > MAX_FILES) {
                    throw new BadInput(Names.quote(name) + " matches more than the limit of " + MAX_FILES + " files");
                }
            }
            found = deeper;
        }
        found = found.stream().filter(Files::isRegularFile).toList();
        if (found.isEmpty()) {
            throw new BadInput("no file matches "
                    + Text.printable(base.toString().isEmpty() ? plain : base + "/" + plain.substring(start)));
        }
        // A * may also be part of a real name.
        return new FileSet(found, !(found.size() == 1 && found.get(0).endsWith(plain.substring(start))));
    }

    public Path first() {
        return paths.get(0);
    }

    /** For a message. */
    String place() {
        return describe(Path::toString);
    }

    /** Without folders. */
    @Override
    public String toString() {
        return describe(path -> String.valueOf(path.getFileName()));
    }

    private String describe(Function<Path, String> name) {
        return paths.size() == 1
                ? name.apply(first())
                : paths.size() + " files from " + name.apply(first()) + " to "
                        + name.apply(paths.get(paths.size() - 1));
    }

    /** As in a shell, a * does not find hidden files. */
    private static List<Path> matches(Path folder, String part) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        } else if (!part.contains("*")) {
            return List.of(UserFiles.resolve(folder, part));
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.map(entry -> String.valueOf(entry.getFileName()))
                    .filter(name -> fits(name, part) && (part.startsWith(".") || !name.startsWith(".")))
                    .sorted(((Comparator<String>) FileSet::byNumbers).thenComparing(Comparator.naturalOrder()))
                    .map(folder::resolve)
                    .toList();
        } catch (IOException error) {
            throw new BadInput(folder + ": " + UserFiles.cause(error), error);
        }
    }

    private static boolean fits(String name, String pattern) {
        String[] pieces = pattern.split("\\*", -1);
        int at = name.startsWith(pieces[0]) ? pieces[0].length() : -1;
        for (int i = 1; at >= 0 && i < pieces.length - 1; i++) {
            int found = name.indexOf(pieces[i], at);
            at = found < 0 ? -1 : found + pieces[i].length();
        }
        return at >= 0 && name.substring(at).endsWith(pieces[pieces.length - 1]);
    }

    /** Runs of digits compare as numbers, so ue2 comes before ue10. */
    private static int byNumbers(String a, String b) {
        return Arrays.compare(keys(a), keys(b));
    }

    private static String[] keys(String name) {
        return RUNS.matcher(name)
                .results()
                .map(run -> run.group().replaceFirst("^0+(?=\\d)", ""))
                .map(run -> run.charAt(0) >= '0' && run.charAt(0) <= '9' ? "0" + (char) run.length() + run : run)
                .toArray(String[]::new);
    }
}

package io.multicell.precoding;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds docs/reference/api.md to the code. */
class ApiDocTest {
    private static final Path DOC = Path.of("../docs/reference/api.md");
    private static final Pattern CALL = Pattern.compile("`(?:\\w+\\.)?((?:new )?\\w+)\\(([^)`]*)\\)`");
    private static final Pattern CONSTANT = Pattern.compile("`([A-Z_]+)`");

    @Test
    void theExampleCompilesAndPrintsWhatTheDocShows(@TempDir Path folder) throws IOException, InterruptedException {
        Path source = Files.writeString(folder.resolve("Example.java"), block("java"));
        String java = String.join(File.separator, System.getProperty("java.home"), "bin", "java");
        Process run = new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), source.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String printed = new String(run.getInputStream().readAllBytes(), UTF_8);
        assertThat(run.waitFor()).isZero();
        assertThat(printed).isEqualToNormalizingNewlines(block("text"));
    }

    @Test
    void everyPublicTypeOfThePackageIsChecked() throws IOException, ClassNotFoundException {
        List<Class<?>> types = new ArrayList<>();
        try (Stream<Path> files = Files.list(Path.of("src/main/java/io/multicell/precoding"))) {
            for (Path file : files.toList()) {
                Matcher name = Pattern.compile("(\\w+)\\.java")
                        .matcher(file.getFileName().toString());
                if (name.matches()) {
                    Class<?> type = Class.forName(Problem.class.getPackageName() + "." + name.group(1));
                    types.add(type);
                    types.addAll(List.of(type.getClasses()));
                }
            }
        }
        // An enum also inherits a public class from Enum.
        assertThat(types.stream()
                        .filter(type -> Modifier.isPublic(type.getModifiers()))
                        .filter(type -> type.getPackage().equals(Problem.class.getPackage())))
                .containsExactlyInAnyOrder(
                        Instance.class,
                        Instance.Builder.class,
                        Precoder.class,
                        Problem.class,
                        LinearDesign.class,
                        RateDesign.class,
                        Solution.class,
                        Solution.Recovery.class,
                        Status.class);
    }

    @Test
    void eachSectionNamesExactlyThePublicCallsOfItsTypes() throws IOException {
        assertThat(calls(section("Instance"))).isEqualTo(calls(Instance.class, Instance.Builder.class));
        assertThat(calls(section("LinearDesign"))).isEqualTo(calls(LinearDesign.class));
        assertThat(calls(section("RateDesign"))).isEqualTo(calls(RateDesign.class));
        assertThat(calls(section("Solution"))).isEqualTo(calls(Solution.class, Solution.Recovery.class, Status.class));
        assertThat(calls(section("Precoder and Problem")))
                .containsAll(calls(Precoder.class, Problem.class))
                .isSubsetOf(calls(Precoder.class, Problem.class, Solution.class));
    }

    @Test
    void theSolutionsSectionNamesExactlyItsConstants() throws IOException {
        assertThat(constants(section("Solution")))
                .containsExactlyInAnyOrderElementsOf(
                        Stream.<Enum<?>>concat(Stream.of(Status.values()), Stream.of(Solution.Recovery.values()))
                                .map(Enum::name)
                                .toList());
    }

    @Test
    void theTableOfProblemsSaysWhichAreLinear() throws IOException {
        for (boolean linear : new boolean[] {false, true}) {
            assertThat(constants(row(section("Precoder and Problem"), "| " + linear + " |")))
                    .containsExactlyInAnyOrderElementsOf(Stream.of(Problem.values())
                            .filter(problem -> problem.linear() == linear)
                            .map(Problem::name)
                            .toList());
        }
    }

    @Test
    void theDefaultsAreThoseOfTheBuilder() throws IOException {
        Instance plain = Instance.builder()
                .channels(new double[][][] {{{1, 0}}})
                .serving(new int[] {0})
                .sinrDb(new double[] {0})
                .noiseW(1)
                .maxPowerW(1)
                .build();
        assertThat(statedDefault("errorStd")).isEqualTo(plain.errorStd(0, 0));
        assertThat(statedDefault("eta")).isEqualTo(plain.eta(0));
        assertThat(statedDefault("delta")).isEqualTo(plain.delta());
        assertThat(statedDefault("pskOrder")).isEqualTo(plain.pskOrder());
    }

    private static double statedDefault(String method) throws IOException {
        String row = row(section("Instance"), "| `" + method + "(");
        return Double.parseDouble(row.replaceAll(".*\\| (\\S+) \\|", "$1"));
    }

    /** Each call in backticks, as its name and its number of arguments, such as {@code channel/2}. */
    private static Set<String> calls(String text) {
        return CALL.matcher(text)
                .results()
                .map(call -> call.group(1) + "/"
                        + (call.group(2).isEmpty() ? 0 : call.group(2).split(",", -1).length))
                .collect(toSet());
    }

    /** The public methods and constructors, in the same form. The methods that every enum has are left out. */
    private static Set<String> calls(Class<?>... types) {
        Set<String> calls = new HashSet<>();
        for (Class<?> type : types) {
            for (Method method : type.getDeclaredMethods()) {
                boolean ofEveryEnum = type.isEnum() && method.getName().matches("values|valueOf");
                if (Modifier.isPublic(method.getModifiers()) && !ofEveryEnum) {
                    calls.add(method.getName() + "/" + method.getParameterCount());
                }
            }
            for (Constructor<?> constructor : type.getConstructors()) {
                calls.add("new " + type.getSimpleName() + "/" + constructor.getParameterCount());
            }
        }
        return calls;
    }

    private static Set<String> constants(String text) {
        return CONSTANT.matcher(text).results().map(name -> name.group(1)).collect(toSet());
    }

    private static String row(String section, String mark) {
        return section.lines().filter(line -> line.contains(mark)).findFirst().orElseThrow();
    }

    private static String section(String heading) throws IOException {
        return Stream.of(Files.readString(DOC).replace("\r\n", "\n").split("\n## ", -1))
                .filter(section -> section.startsWith(heading + "\n"))
                .findFirst()
                .orElseThrow();
    }

    private static String block(String language) throws IOException {
        String doc = Files.readString(DOC).replace("\r\n", "\n");
        String fence = "```" + language + "\n";
        int start = doc.indexOf(fence) + fence.length();
        return doc.substring(start, doc.indexOf("```", start));
    }
}

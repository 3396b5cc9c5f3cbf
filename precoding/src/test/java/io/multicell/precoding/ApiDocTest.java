package io.multicell.precoding;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds docs/reference/api.md to the code. */
class ApiDocTest {
    private static final Path DOC = Path.of("../docs/reference/api.md");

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
    void everyPublicMethodIsListed() throws IOException {
        String doc = Files.readString(DOC);
        for (Class<?> type : List.of(Instance.class, Instance.Builder.class, Precoder.class, Solution.class)) {
            for (Method method : type.getDeclaredMethods()) {
                if (Modifier.isPublic(method.getModifiers())) {
                    assertThat(doc).contains(method.getName() + "(");
                }
            }
        }
    }

    private static String block(String language) throws IOException {
        String doc = Files.readString(DOC).replace("\r\n", "\n");
        String fence = "```" + language + "\n";
        int start = doc.indexOf(fence) + fence.length();
        return doc.substring(start, doc.indexOf("```", start));
    }
}

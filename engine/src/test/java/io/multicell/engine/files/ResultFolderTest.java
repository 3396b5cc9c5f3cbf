package io.multicell.engine.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multicell.input.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultFolderTest {
    private static final List<String> FILES = List.of("rows.csv", "done.json");

    @TempDir
    Path temp;

    @Test
    void anUnfinishedRunLeavesNothing() throws IOException {
        try (ResultFolder folder = ResultFolder.claim(temp.resolve("out"), "run", FILES, false)) {
            Files.writeString(folder.staging().resolve("rows.csv"), "half");
            assertThat(temp.resolve("out/rows.csv")).doesNotExist();
        }
        assertThat(temp).isEmptyDirectory();
    }

    @Test
    void earlierResultsGoOnlyWhenAskedAndOnlyOnceTheNewAreWhole() throws IOException {
        Files.writeString(temp.resolve("notes.txt"), "mine");
        publish("first", false);
        assertThatThrownBy(() -> publish("second", false))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("--force");
        ResultFolder.claim(temp, "run", FILES, true).close();
        assertThat(temp.resolve("done.json")).hasContent("first");
        publish("third", true);
        assertThat(temp.resolve("done.json")).hasContent("third");
        assertThat(temp.toFile().list()).containsExactlyInAnyOrder("notes.txt", "rows.csv", "done.json");
    }

    @Test
    void twoRunsIntoOneFolderBothKeepTheirResults() throws IOException {
        try (ResultFolder slow = ResultFolder.claim(temp, "run", FILES, false)) {
            Files.writeString(slow.staging().resolve("done.json"), "slow");
            publish("quick", false);
            assertThatThrownBy(slow::publish)
                    .hasMessageContaining(slow.staging().toString());
            assertThat(slow.staging().resolve("done.json")).hasContent("slow");
        }
        assertThat(temp.resolve("done.json")).hasContent("quick");
    }

    @Test
    void aFolderWithoutALockGoesOnlyOnceItIsIdleAndUnlessItIsWhole() throws IOException {
        FileTime old = FileTime.from(Instant.now().minus(Duration.ofDays(2)));
        for (String file :
                List.of(".unfinished-1/rows.csv", ".unfinished-2/summary.json", ".unfinished-mine/rows.csv")) {
            Path folder = Files.createDirectory(temp.resolve(file).getParent());
            Files.setLastModifiedTime(Files.createFile(temp.resolve(file)), old);
            Files.setLastModifiedTime(folder, old);
        }
        Files.createDirectory(temp.resolve(".unfinished-3"));
        ResultFolder.claim(temp, "run", FILES, false).close();
        assertThat(temp.toFile().list())
                .containsExactlyInAnyOrder(".unfinished-2", ".unfinished-3", ".unfinished-mine");
    }

    @Test
    void aFileInTheWayIsNamed() throws IOException {
        Path file = Files.createFile(temp.resolve("taken"));
        assertThatThrownBy(() -> ResultFolder.claim(file, "run", FILES, true))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("taken is a file");
    }

    private void publish(String text, boolean replace) throws IOException {
        try (ResultFolder folder = ResultFolder.claim(temp, "run", FILES, replace)) {
            for (String file : FILES) {
                Files.writeString(folder.staging().resolve(file), text);
            }
            folder.publish();
        }
    }
}

package io.multicell.engine.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multicell.input.BadInput;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GridTest {
    @Test
    void theLastAxisChangesFastest() {
        Grid grid = Grid.parse(List.of("a=1,2", "b=x,y,z"));
        assertThat(IntStream.range(0, grid.size()).mapToObj(point -> String.join("", grid.values(point))))
                .containsExactly("1x", "1y", "1z", "2x", "2y", "2z");
        assertThat(grid.settings(5)).containsExactly("a=2", "b=z");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "k= 5 ms , 10 ms|5 ms|10 ms",
                "k=[2,2,2],[3, 3, 0]|[2,2,2]|[3, 3, 0]",
                "k=[],[{link: \"a]\", partition: [a,b]}]|[]|[{link: \"a]\", partition: [a,b]}]",
                "k='it''s,a.npy',it's=b.npy|'it''s,a.npy'|it's=b.npy"
            })
    void commasInBracketsAndQuotesSplitNothing(String argument, String first, String second) {
        Grid grid = Grid.parse(List.of(argument));
        assertThat(grid.axes().get(0).values()).containsExactly(first, second);
        assertThat(Grid.parse(grid.arguments())).isEqualTo(grid);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "seed|must be KEY=v1,v2",
                "seed=1,,2|has an empty value",
                "seed=1,1|has '1' twice",
                "k=[1,2|unmatched bracket",
                "k=1],[2|unmatched bracket",
                "k=\"a,b|unmatched quote",
                "radio.max_power=1W;Radio.Max-Power=2W|would undo the earlier --vary radio.max_power",
                "faults[0].delay=1ms;faults=[]|would undo"
            })
    void aBadGridIsRefusedWithItsCause(String arguments, String cause) {
        assertThatThrownBy(() -> Grid.parse(List.of(arguments.split(";", -1))))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(cause);
    }

    @Test
    void theSizeHasALimit() {
        assertThat(Grid.parse(List.of(counting("a", 100), counting("b", 50))).size())
                .isEqualTo(Grid.MAX_POINTS);
        assertThatThrownBy(() -> Grid.parse(List.of(counting("a", 100), counting("b", 51))))
                .hasMessage("--vary b: makes 5100 points, past the limit of 5000");
    }

    private static String counting(String key, int count) {
        return IntStream.range(0, count).mapToObj(String::valueOf).collect(Collectors.joining(",", key + "=", ""));
    }
}

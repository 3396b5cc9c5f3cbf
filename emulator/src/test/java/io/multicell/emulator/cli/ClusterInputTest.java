package io.multicell.emulator.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bad input to the commands and options of a real cluster. */
@Timeout(60)
class ClusterInputTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bs                                        | --cell: needs a number from 0 to 63
            bs --cell 64                              | --cell: needs a number from 0 to 63, not
            bs --cell 0 --listen 0.0.0.0:0            | --listen: 0.0.0.0 is not loopback
            controller --listen 127.0.0.1:70000       | --listen: needs HOST:PORT
            controller --cluster 64                   | --cluster: needs a number from 0 to 63, not
            controller --threads 0                    | --threads: must be from 1
            controller --token-file no-such-file      | no-such-file: no such file
            run --nodes bs-0                          | --nodes: needs NAME=HOST:PORT
            run --nodes bs0=127.0.0.1:1               | --nodes: no node is called
            run --nodes bs-0=[::1]:1,bs-0=127.0.0.1:2 | --nodes: names bs-0 twice
            run --nodes bs-0=127.0.0.1:1              | --nodes: the scenario needs bs-1
            run --set network.clusters=none --set network.cells=2 --nodes bs-0=[::1]:1,bs-1=[::1]:2,controller-0=[::1]:3 | --nodes: the scenario needs controller-1
            run urban-macro --nodes site-0=[::1]:1    | --nodes: the scenario needs bs-3 of site-1,
            node site-0 site-64                       | no node is called
            run --processes 2                         | --processes: needs --transport grpc
            run --transport grpc --processes 0        | --processes: must be at least 1
            run --transport grpc --processes 2 --nodes bs-0=[::1]:1 | --processes: the run starts none
            run --transport embedded --nodes x        | --transport: embedded takes no --nodes
            run --transport grpc --node-timeout 5     | --node-timeout:
            run --clock wall                          | --clock: wall needs nodes with real sockets
            live --clock wall --transport grpc --pace 5 | --pace: on the wall clock
            """)
    void isRefusedInOneLine(String words, String cause, @TempDir Path folder) {
        List<String> arguments = new ArrayList<>(List.of(words.split(" ")));
        if (words.startsWith("run")) {
            arguments.add("--out=" + folder);
        }
        Invocation refused = Invocation.of(arguments);
        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.err()).startsWith("multicell: " + cause).hasLineCount(1);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aPortInUseIsNamed() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Invocation refused = Invocation.of("controller", "--listen", "" + taken.getLocalPort());
            assertThat(refused.code()).isEqualTo(2);
            assertThat(refused.err())
                    .contains("cannot listen on 127.0.0.1:" + taken.getLocalPort())
                    .hasLineCount(1);
        }
    }
}

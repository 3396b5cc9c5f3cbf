package io.multicell.schemes;

import io.multicell.proto.Sha256;
import java.util.HexFormat;

/**
 * Tells one plug-in from another. It is only ever compared or shown, and nothing is loaded by it.
 *
 * @param file its name, without a folder
 * @param sha256 of its content, in lower-case hexadecimal
 */
public record PluginId(String file, String sha256) {
    public static String digest(byte[] content) {
        return HexFormat.of().formatHex(Sha256.of(content));
    }
}

package io.multicell.schemes;

/**
 * Tells one plug-in from another. It is only ever compared or shown, and nothing is loaded by it.
 *
 * @param file its name, without a folder
 * @param sha256 of its content, in lower-case hexadecimal
 */
public record PluginId(String file, String sha256) {}

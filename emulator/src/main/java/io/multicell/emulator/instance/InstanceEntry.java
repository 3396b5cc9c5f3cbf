package io.multicell.emulator.instance;

import io.multicell.precoding.Instance;

/**
 * One problem from a file.
 *
 * @param place the file and line, for a refusal
 * @param idJson its id as JSON text, which is {@code null} if it had none
 * @param symbols empty if the problem needs none
 */
public record InstanceEntry(String place, String idJson, Instance instance, int[] symbols) {}

package io.multicell.proto.codec;

import io.multicell.phy.Modulation;
import io.multicell.phy.Symbols;

/** One user's symbols, each as the number of its point, in as many bits as its modulation carries. */
public final class SymbolCodec {
    private SymbolCodec() {}

    /** Several symbols go in each call, as many as fit 32 bits. */
    public static void write(BitWriter out, Symbols sent) {
        int[] symbols = sent.indices();
        int bits = sent.modulation().bits();
        long mask = (1L << bits) - 1;
        for (int from = 0; from < symbols.length; from += Integer.SIZE / bits) {
            int count = Math.min(Integer.SIZE / bits, symbols.length - from);
            long word = 0;
            for (int i = 0; i < count; i++) {
                word = word << bits | (symbols[from + i] & mask);
            }
            out.write(word, count * bits);
        }
    }

    public static Symbols read(BitReader in, Modulation modulation, int periods) {
        int bits = modulation.bits();
        int[] symbols = new int[periods];
        long mask = (1L << bits) - 1;
        for (int from = 0; from < periods; from += Integer.SIZE / bits) {
            int count = Math.min(Integer.SIZE / bits, periods - from);
            long word = in.read(count * bits);
            for (int i = count - 1; i >= 0; i--, word >>>= bits) {
                symbols[from + i] = (int) (word & mask);
            }
        }
        return new Symbols(modulation, symbols);
    }
}

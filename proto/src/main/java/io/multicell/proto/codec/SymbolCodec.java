package io.multicell.proto.codec;

/** One user's PSK indices for a frame, log₂Q bits each. */
public record SymbolCodec(int periods, int bits) {
    /** Several symbols go in each call, as many as fit 32 bits. */
    public void write(BitWriter out, int[] symbols) {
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

    public int[] read(BitReader in) {
        int[] symbols = new int[periods];
        long mask = (1L << bits) - 1;
        for (int from = 0; from < periods; from += Integer.SIZE / bits) {
            int count = Math.min(Integer.SIZE / bits, periods - from);
            long word = in.read(count * bits);
            for (int i = count - 1; i >= 0; i--, word >>>= bits) {
                symbols[from + i] = (int) (word & mask);
            }
        }
        return symbols;
    }
}

package io.multicell.proto.codec;

/** One user's PSK indices for a frame, log₂Q bits each. */
public record SymbolCodec(int periods, int bits) {
    public void write(BitWriter out, int[] symbols) {
        for (int symbol : symbols) {
            out.write(symbol, bits);
        }
    }

    public int[] read(BitReader in) {
        int[] symbols = new int[periods];
        for (int period = 0; period < periods; period++) {
            symbols[period] = (int) in.read(bits);
        }
        return symbols;
    }
}

package io.multicell.phy.code;

import java.util.Arrays;

/**
 * The way of one transport block to its coded bits and back: TS 38.212 §7.2 at redundancy version 0,
 * then the scrambling of TS 38.211 §7.3.1.1. It is immutable, cheap to make, and safe from any
 * number of threads. An array of bits holds one in each byte.
 */
public final class TransportBlockCode {
    /** The most passes of the decoder over a code block. */
    static final int MAX_ITERATIONS = 20;

    /**
     * What a decoder made of a block.
     *
     * @param bits its best guess, without the CRC
     * @param crcHolds whether every CRC held, with no bit left to a guess
     */
    public record Decoded(byte[] bits, boolean crcHolds) {
        /** Whether the receiver accepted the block, and was right to. */
        public boolean matches(byte[] sent) {
            return crcHolds && Arrays.equals(bits, sent);
        }
    }

    private final int blockBits;
    private final int codedBits;
    private final int bitsPerSymbol;
    private final int layers;
    private final Crc blockCrc;
    private final int codeBlocks;

    /** The bits of the block and its CRC that each code block takes. */
    private final int segmentBits;

    /** K′: a segment, with a CRC of its own if there are several. */
    private final int messageBits;

    private final LdpcCode code;

    /**
     * The code of a block on one layer.
     *
     * @param blockBits A, from {@link BlockSize}
     * @param rate the target rate, which with A chooses the base graph
     * @param codedBits G, the periods times the bits of a symbol
     */
    public TransportBlockCode(int blockBits, double rate, int codedBits, int bitsPerSymbol) {
        this(blockBits, rate, codedBits, bitsPerSymbol, 1);
    }

    TransportBlockCode(int blockBits, double rate, int codedBits, int bitsPerSymbol, int layers) {
        if (blockBits < 1 || !(rate > 0 && rate < 1)) {
            throw new IllegalArgumentException("no block has " + blockBits + " bits at rate " + rate);
        }
        if (bitsPerSymbol < 1 || codedBits % (bitsPerSymbol * layers) != 0) {
            throw new IllegalArgumentException(
                    codedBits + " coded bits are not whole symbols of " + bitsPerSymbol + " bits");
        }
        int withCrc = BlockSize.withCrc(blockBits);
        if (withCrc > codedBits) {
            throw new IllegalArgumentException(
                    "a block of " + withCrc + " bits with its CRC does not fit " + codedBits + " coded bits");
        }
        this.blockBits = blockBits;
        this.codedBits = codedBits;
        this.bitsPerSymbol = bitsPerSymbol;
        this.layers = layers;
        blockCrc = Crc.ofTransportBlock(blockBits);

        // §7.2.3 and §5.2.2: segmentation.
        BaseGraph graph = BaseGraph.of(blockBits, rate);
        int largest = graph.messageColumns() * BaseGraph.MAX_LIFTING;
        int room = largest - Crc.CRC24B.length();
        codeBlocks = withCrc <= largest ? 1 : (withCrc + room - 1) / room;
        if (withCrc % codeBlocks != 0) {
            throw new IllegalArgumentException(withCrc + " bits do not divide into " + codeBlocks + " code blocks");
        }
        segmentBits = withCrc / codeBlocks;
        messageBits = segmentBits + (codeBlocks > 1 ? Crc.CRC24B.length() : 0);
        code = LdpcCode.of(graph, graph.liftingFor(messageBits));
    }

    /** The code of the block that {@link BlockSize} gives these periods, which must fit them. */
    public static TransportBlockCode of(int periods, int bitsPerSymbol, double rate) {
        return new TransportBlockCode(
                BlockSize.of(periods, bitsPerSymbol, rate),
                rate,
                Math.multiplyExact(periods, bitsPerSymbol),
                bitsPerSymbol);
    }

    public int blockBits() {
        return blockBits;
    }

    public int codedBits() {
        return codedBits;
    }

    /**
     * Whether a block is decoded when there is no noise. Near rate 1, too little parity may be sent to
     * recover the first 2Z bits, which never are. The answer costs as much as decoding one code block.
     */
    public boolean isDecodable() {
        // The decoder treats every codeword alike, and no code block is sent shorter than the first.
        RateMatching matching = rateMatching(0);
        int[] received = new int[matching.sentBits()];
        Arrays.fill(received, FixedPoint.LIMIT);
        return decodeCodeBlock(matching.recover(received), new byte[messageBits]);
    }

    /**
     * The coded bits, in the order in which symbols take them.
     *
     * @param scramblingSeed c_init, of which the low 31 bits count
     */
    public byte[] encode(byte[] bits, int scramblingSeed) {
        byte[] coded = encodeUnscrambled(bits);
        byte[] flips = Scrambling.sequence(scramblingSeed, codedBits);
        for (int i = 0; i < coded.length; i++) {
            coded[i] ^= flips[i];
        }
        return coded;
    }

    byte[] encodeUnscrambled(byte[] bits) {
        requireLength(bits.length, blockBits, "bits");
        for (byte bit : bits) {
            if ((bit & ~1) != 0) {
                throw new IllegalArgumentException("a bit is 0 or 1, not " + bit);
            }
        }
        // §7.2.1: the block's CRC.
        byte[] block = Arrays.copyOf(bits, codeBlocks * segmentBits);
        blockCrc.append(block, blockBits);

        byte[] coded = new byte[codedBits];
        byte[] message = new byte[messageBits];
        int start = 0;
        for (int r = 0; r < codeBlocks; r++) {
            System.arraycopy(block, r * segmentBits, message, 0, segmentBits);
            if (codeBlocks > 1) {
                Crc.CRC24B.append(message, segmentBits);
            }
            // §7.2.4 to §7.2.6: encoding, rate matching and concatenation.
            RateMatching matching = rateMatching(r);
            matching.select(code.encode(message, matching.rows()), coded, start);
            start += matching.sentBits();
        }
        return coded;
    }

    /**
     * Decodes a block.
     *
     * @param llrs for each coded bit, log P(0)/P(1) times any one positive factor. NaN counts as 0.
     */
    public Decoded decode(float[] llrs, int scramblingSeed) {
        requireLength(llrs.length, codedBits, "LLRs");
        byte[] flips = Scrambling.sequence(scramblingSeed, codedBits);
        byte[] block = new byte[codeBlocks * segmentBits];
        byte[] message = new byte[messageBits];
        boolean holds = true;
        int start = 0;
        for (int r = 0; r < codeBlocks; r++) {
            RateMatching matching = rateMatching(r);
            int[] received = FixedPoint.of(llrs, flips, start, matching.sentBits());
            holds &= decodeCodeBlock(matching.recover(received), message);
            System.arraycopy(message, 0, block, r * segmentBits, segmentBits);
            start += matching.sentBits();
        }
        holds = holds && (codeBlocks == 1 || blockCrc.holds(block, block.length));
        return new Decoded(Arrays.copyOf(block, blockBits), holds);
    }

    /** Fills the message, and tells whether its CRC holds. */
    private boolean decodeCodeBlock(int[] word, byte[] message) {
        Crc crc = codeBlocks > 1 ? Crc.CRC24B : blockCrc;
        LdpcDecoder decoder = new LdpcDecoder(code, word);
        for (int iteration = 1; iteration <= MAX_ITERATIONS; iteration++) {
            decoder.iterate();
            // At the end the message may be right though some parity bit is not.
            boolean worthChecking = iteration == MAX_ITERATIONS || decoder.checksHold();
            if (worthChecking && decoder.decide(message) && crc.holds(message, messageBits)) {
                return true;
            }
        }
        return false;
    }

    /** §5.4.2.1: the symbols are shared evenly, and the last code blocks take those left over. */
    private RateMatching rateMatching(int codeBlock) {
        int unit = bitsPerSymbol * layers;
        int units = codedBits / unit;
        int share = units / codeBlocks + (codeBlock < codeBlocks - units % codeBlocks ? 0 : 1);
        return new RateMatching(code, messageBits, share * unit, bitsPerSymbol);
    }

    private static void requireLength(int length, int expected, String what) {
        if (length != expected) {
            throw new IllegalArgumentException("expected " + expected + " " + what + ", not " + length);
        }
    }
}

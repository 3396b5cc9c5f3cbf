package io.multicell.phy.code;

/** The cyclic redundancy checks (CRC) of TS 38.212 §5.1 that the shared channel uses. */
enum Crc {
    CRC24A(24, 0x864CFB),
    CRC24B(24, 0x800063),
    CRC16(16, 0x1021);

    private final int length;

    /** The generator without its highest term, at the top of the word. */
    private final int generator;

    /** What the register becomes in eight steps from each value of its top byte. It never changes. */
    @SuppressWarnings("ImmutableEnumChecker")
    private final int[] afterByte = new int[256];

    Crc(int length, int generator) {
        this.length = length;
        this.generator = generator << (32 - length);
        for (int top = 0; top < 256; top++) {
            afterByte[top] = top << 24;
            for (int i = 0; i < 8; i++) {
                afterByte[top] = step(afterByte[top]);
            }
        }
    }

    /** §7.2.1. */
    static Crc ofTransportBlock(int blockBits) {
        return blockBits > 3824 ? CRC24A : CRC16;
    }

    int length() {
        return length;
    }

    /** Writes the parity bits of the first {@code count} bits after them. */
    void append(byte[] bits, int count) {
        int parity = remainder(bits, count);
        for (int i = 0; i < length; i++) {
            bits[count + i] = (byte) (parity << i >>> 31);
        }
    }

    /** Whether the first {@code count} bits end in their own parity bits. */
    boolean holds(byte[] bits, int count) {
        return remainder(bits, count) == 0;
    }

    private int remainder(byte[] bits, int count) {
        int register = 0;
        int i = 0;
        for (; i + 8 <= count; i += 8) {
            int next = 0;
            for (int j = 0; j < 8; j++) {
                next = next << 1 | bits[i + j];
            }
            register = register << 8 ^ afterByte[register >>> 24 ^ next];
        }
        for (; i < count; i++) {
            register = step(register ^ bits[i] << 31);
        }
        return register;
    }

    private int step(int register) {
        return register << 1 ^ (generator & register >> 31);
    }
}

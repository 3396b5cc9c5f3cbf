package io.multicell.phy.code;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Times the decoder beside IT++'s min-sum, whose program is the argument. The two take turns on the same words and the same
 * checks, and neither stops early. It is in the decoder's package since nothing else can fix the number of iterations.
 */
final class DecoderSpeed {
    private static final int ITERATIONS = 10;
    private static final int WORDS = 20;
    /** Our decoder takes each word this many times, so that the two run for about as long. */
    private static final int REPEATS = 100;
    /** Both decoders get every word right at this ratio, so a wrong one shows a broken benchmark. */
    private static final double SNR_DB = 4;

    private static final int LEAST_RATIO = 50;

    private static final LdpcCode CODE = LdpcCode.of(BaseGraph.ONE, 384);
    private static final int MESSAGE_BITS = CODE.messageColumns() * CODE.lifting();
    private static final RateMatching MATCHING = new RateMatching(CODE, MESSAGE_BITS, 2 * MESSAGE_BITS, 1);
    private static final int PUNCTURED = 2 * CODE.lifting();

    private DecoderSpeed() {}

    public static void main(String[] args) throws IOException {
        Process peer = new ProcessBuilder(args[0])
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        Random random = new Random(1);
        double ourSeconds = 0;
        double peerSeconds = 0;
        try (PrintWriter toPeer = new PrintWriter(peer.outputWriter(US_ASCII));
                BufferedReader fromPeer = peer.inputReader(US_ASCII)) {
            writeChecks(toPeer);
            // The words below 0 are a warm-up.
            for (int word = -WORDS / 2; word < WORDS; word++) {
                byte[] message = new byte[MESSAGE_BITS];
                for (int i = 0; i < message.length; i++) {
                    message[i] = (byte) random.nextInt(2);
                }
                float[] llrs = received(message, random);

                long beforeNs = threads.getCurrentThreadCpuTime();
                for (int repeat = 0; repeat < REPEATS; repeat++) {
                    require(Arrays.equals(decode(llrs), message), "multicell decoded a word wrongly");
                }
                double ours = (threads.getCurrentThreadCpuTime() - beforeNs) / 1e9 / REPEATS;
                double theirs = peerSeconds(llrs, message, toPeer, fromPeer);
                if (word >= 0) {
                    ourSeconds += ours;
                    peerSeconds += theirs;
                }
            }
        }
        double megabits = WORDS * MESSAGE_BITS / 1e6;
        System.out.printf(
                Locale.ROOT,
                "multicell %.1f Mbit/s, IT++ %.3f Mbit/s, ratio %.0f%n",
                megabits / ourSeconds,
                megabits / peerSeconds,
                peerSeconds / ourSeconds);
        require(peerSeconds >= LEAST_RATIO * ourSeconds, "the ratio is below " + LEAST_RATIO);
    }

    private static float[] received(byte[] message, Random random) {
        byte[] sent = new byte[MATCHING.sentBits()];
        MATCHING.select(CODE.encode(message, MATCHING.rows()), sent, 0);
        double variance = Math.pow(10, -SNR_DB / 10);
        float[] llrs = new float[sent.length];
        for (int i = 0; i < sent.length; i++) {
            llrs[i] = (float) (2 / variance * (1 - 2 * sent[i] + Math.sqrt(variance) * random.nextGaussian()));
        }
        return llrs;
    }

    /** All the way from LLRs to bits, whereas IT++ is timed in its iterations alone. */
    private static byte[] decode(float[] llrs) {
        int[] received = FixedPoint.of(llrs, new byte[llrs.length], 0, llrs.length);
        LdpcDecoder decoder = new LdpcDecoder(CODE, MATCHING.recover(received));
        for (int i = 0; i < ITERATIONS; i++) {
            decoder.iterate();
        }
        byte[] bits = new byte[MESSAGE_BITS];
        decoder.decide(bits);
        return bits;
    }

    private static void writeChecks(PrintWriter toPeer) {
        int z = CODE.lifting();
        int rows = MATCHING.rows();
        int edges = z
                * IntStream.range(0, rows).map(row -> CODE.columns(row).length).sum();
        toPeer.println(rows * z + " " + (PUNCTURED + MATCHING.sentBits()) + " " + edges + " " + ITERATIONS);
        for (int row = 0; row < rows; row++) {
            for (int e = 0; e < CODE.columns(row).length; e++) {
                for (int i = 0; i < z; i++) {
                    toPeer.println((row * z + i) + " " + (CODE.columns(row)[e] * z + (i + CODE.shifts(row)[e]) % z));
                }
            }
        }
    }

    private static double peerSeconds(float[] llrs, byte[] message, PrintWriter toPeer, BufferedReader fromPeer)
            throws IOException {
        toPeer.print("0\n".repeat(PUNCTURED));
        for (float llr : llrs) {
            toPeer.println(llr);
        }
        toPeer.flush();
        String[] answer = Objects.requireNonNull(fromPeer.readLine(), "IT++ gave no answer")
                .split(" ", -1);
        require(
                IntStream.range(0, MESSAGE_BITS).allMatch(i -> answer[1].charAt(i) - '0' == message[i]),
                "IT++ decoded a word wrongly");
        return Double.parseDouble(answer[0]);
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalStateException(otherwise);
        }
    }
}

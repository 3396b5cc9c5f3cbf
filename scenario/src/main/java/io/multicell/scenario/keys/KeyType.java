package io.multicell.scenario.keys;

import io.multicell.input.Decimal;
import io.multicell.input.Names;
import io.multicell.input.Quantity;
import io.multicell.phy.Modulation;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A key's type and range.
 *
 * @param reader refuses what is out of range, and may ask for the keys that the range depends on
 * @param writer gives a word, a number or a list that the reader turns back into the same value
 */
record KeyType<T>(BiFunction<YamlValue, KeyReader, T> reader, Function<T, Object> writer) {
    private static final List<Integer> PSK_ORDERS = List.of(2, 4, 8, 16, 32, 64, 128, 256);

    static KeyType<Integer> count(int min, int max) {
        return new KeyType<>((value, keys) -> value.count(min, max), count -> count);
    }

    static KeyType<Long> anyInteger() {
        return new KeyType<>(
                (value, keys) -> value.parse(text -> Decimal.whole(text, Long.MIN_VALUE, Long.MAX_VALUE)),
                number -> number);
    }

    /** In the quantity's base unit. */
    static KeyType<Double> real(Quantity kind, double min, double max) {
        return new KeyType<>((value, keys) -> value.real(kind, min, max), real -> kind.format(real));
    }

    /** In the quantity's base unit. */
    static KeyType<Long> whole(Quantity kind, long min, long max) {
        return new KeyType<>((value, keys) -> value.whole(kind, min, max), whole -> kind.format(whole));
    }

    static KeyType<Long> time(long minNs, long maxNs) {
        return whole(Quantity.TIME, minNs, maxNs);
    }

    /** A time in nanoseconds that a frame spends on its way. */
    static KeyType<Long> waitingTime() {
        return new KeyType<>(
                (value, keys) -> Limits.waitNs(value, keys.get(Keys.FRAME_DURATION)), ns -> Quantity.TIME.format(ns));
    }

    /** @param rule says {@code least} in words */
    static KeyType<Double> chanceBelowOne(double least, String rule) {
        return new KeyType<>((value, keys) -> chance(value, least, rule), chance -> Quantity.FRACTION.format(chance));
    }

    static KeyType<Integer> pskOrder() {
        return new KeyType<>((value, keys) -> psk(value), order -> order);
    }

    static KeyType<Modulation> modulation() {
        return new KeyType<>((value, keys) -> modulation(value), Modulation::name);
    }

    static <E extends Enum<E>> KeyType<E> oneOf(E[] constants) {
        return oneOf(constants, Names::word);
    }

    static <T> KeyType<T> oneOf(T[] options, Function<T, String> name) {
        return new KeyType<>((value, keys) -> value.choice(List.of(options), name), name::apply);
    }

    /** The same with a range that follows from other keys, and lies within this one. */
    KeyType<T> narrowedTo(Function<KeyReader, KeyType<T>> range) {
        return new KeyType<>((value, keys) -> range.apply(keys).reader.apply(value, keys), writer);
    }

    /** @param objection says what is wrong with a value beside the other keys, if anything is */
    KeyType<T> checkedBy(BiFunction<T, KeyReader, Optional<String>> objection) {
        return new KeyType<>(
                (value, keys) -> {
                    T read = reader.apply(value, keys);
                    Optional<String> cause = objection.apply(read, keys);
                    if (cause.isPresent()) {
                        throw value.refusal(cause.get());
                    }
                    return read;
                },
                writer);
    }

    /** Also takes a word such as {@code auto}, which is the empty value. The first spelling is the one saved. */
    KeyType<Optional<T>> or(String... spellings) {
        return new KeyType<>(
                (value, keys) -> Stream.of(spellings).anyMatch(value::is)
                        ? Optional.empty()
                        : Optional.of(reader.apply(value, keys)),
                value -> value.map(writer).orElse(spellings[0]));
    }

    /** One value for all users, or a list with one for each. */
    KeyType<List<T>> byUser() {
        return new KeyType<>(
                (value, keys) -> forEachUser(value, keys.users(), one -> reader.apply(one, keys)), values -> {
                    List<Object> words = values.stream().map(writer).toList();
                    return words.stream().distinct().count() == 1 ? words.get(0) : words;
                });
    }

    private static <T> List<T> forEachUser(YamlValue value, int users, Function<YamlValue, T> one) {
        if (!value.isList()) {
            // 7,5dB is a decimal comma, but 5,10dB looks as much like two targets.
            if (value.text().matches("(?i).*\\d,\\d{2,}\\s*db")) {
                throw value.refusal(
                        "could be one number or one for each user; write a list in [ ], or use a decimal point");
            }
            return Collections.nCopies(users, one.apply(value));
        }
        List<YamlValue> items = value.items();
        if (items.size() != users) {
            throw value.refusal("has " + Names.count(items.size(), "entry", "entries") + ", but there "
                    + (users == 1 ? "is " : "are ") + Names.count(users, "user", "users")
                    + "; give one for each, or one value without brackets");
        }
        return items.stream().map(one).toList();
    }

    private static double chance(YamlValue value, double least, String rule) {
        double chance = value.real(Quantity.FRACTION, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        if (chance < least || chance >= 1) {
            throw value.refusal("must be " + rule + " and below 1; got " + Names.quote(value.text()));
        }
        return chance;
    }

    private static Modulation modulation(YamlValue value) {
        return qamOrder(value)
                .map(order -> order + "qam")
                .or(() -> pskOrder(value).map(order -> order + "psk"))
                .map(Modulation::named)
                .orElseThrow(() -> value.refusal("must be bpsk, qpsk, 8psk and so on to 256psk, or 16qam, 64qam or"
                        + " 256qam; got " + Names.quote(value.text())));
    }

    private static int psk(YamlValue value) {
        return pskOrder(value)
                .orElseThrow(() -> value.refusal("must be a power of two from 2 to 256, or a name such as qpsk or 8psk;"
                        + " got " + Names.quote(value.text())
                        + (qamOrder(value).isPresent() ? "; for QAM, set radio.modulation" : "")));
    }

    private static Optional<Integer> qamOrder(YamlValue value) {
        String name = Names.fold(value.text());
        return Stream.of(16, 64, 256)
                .filter(order -> name.equals(order + "qam") || name.equals("qam" + order))
                .findFirst();
    }

    private static Optional<Integer> pskOrder(YamlValue value) {
        String order = Names.fold(value.text())
                .replace("bpsk", "2")
                .replace("qpsk", "4")
                .replaceFirst("^psk|psk$|\\.0+$", "");
        return PSK_ORDERS.stream()
                .filter(known -> known.toString().equals(order) && !value.text().startsWith("-"))
                .findFirst();
    }
}

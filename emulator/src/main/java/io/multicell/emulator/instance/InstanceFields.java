package io.multicell.emulator.instance;

import com.fasterxml.jackson.databind.JsonNode;
import io.multicell.input.BadInput;
import io.multicell.input.Decimal;
import io.multicell.input.Names;
import io.multicell.input.Quantity;
import io.multicell.precoding.Instance;
import io.multicell.precoding.Problem;
import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.scenario.keys.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The keys of one instance, and the problem that they state. */
record InstanceFields(Map<String, JsonNode> byKey) {
    static final List<String> KEYS = List.of(
            "id",
            "h",
            "serving",
            "symbols",
            "sinr_db",
            "noise_w",
            "max_power_w",
            "error_std",
            "mean",
            "variance",
            "psk_order",
            "qam_order",
            "eta",
            "delta",
            "expected");

    /** A value and its place, such as {@code h[1][0]}. */
    private record Field(String name, JsonNode json) {
        <T> Stream<T> map(Function<Field, T> each) {
            if (!json.isArray()) {
                throw new BadInput(name + ": needs a list; got " + Names.shorten(json.toString()));
            }
            return IntStream.range(0, json.size())
                    .mapToObj(i -> each.apply(new Field(name + "[" + i + "]", json.get(i))));
        }

        double real() {
            if (json.isTextual() && json.asText().contains("%") && !name.matches("(eta|delta).*")) {
                throw new BadInput(
                        name + ": needs a plain number, not a percentage; got " + Names.quote(json.asText()));
            } else if (json.isTextual()) {
                return parse(text -> Quantity.FRACTION.real(text, -Double.MAX_VALUE, Double.MAX_VALUE));
            } else if (!json.isNumber() || !Double.isFinite(json.doubleValue())) {
                throw new BadInput(name + ": needs a finite number; got " + Names.shorten(json.toString()));
            }
            return json.doubleValue();
        }

        int whole(int min, int max) {
            return parse(text -> (int) Decimal.whole(text, min, max));
        }

        private <T> T parse(Function<String, T> parser) {
            try {
                return parser.apply(json.isValueNode() ? json.asText() : json.toString());
            } catch (BadInput error) {
                throw error.at(name);
            }
        }

        /** A list, or one number for every entry. */
        double[] reals(int count) {
            return (json.isArray()
                            ? map(Field::real)
                            : Stream.generate(this::real).limit(count))
                    .mapToDouble(Double::doubleValue)
                    .toArray();
        }

        /** A list, or one whole number for every entry. */
        int[] wholes(int count) {
            return (json.isArray()
                            ? map(entry -> entry)
                            : Stream.generate(() -> this).limit(count))
                    .mapToInt(entry -> entry.whole(0, Integer.MAX_VALUE))
                    .toArray();
        }

        /** One for each user, below that user's bound. */
        int[] indices(int count, IntUnaryOperator bound) {
            List<Field> entries = map(entry -> entry).toList();
            if (entries.size() != count) {
                throw new BadInput(name + ": has " + Names.count(entries.size(), "entry", "entries") + ", but h has "
                        + Names.count(count, "user", "users"));
            }
            return IntStream.range(0, count)
                    .map(user -> entries.get(user).whole(0, bound.applyAsInt(user) - 1))
                    .toArray();
        }

        /** {@code [bs][user]}, or one number for every link. */
        double[][] table(int cells, int users) {
            return (json.isArray()
                            ? map(row -> row.map(Field::real)
                                    .mapToDouble(Double::doubleValue)
                                    .toArray())
                            : Stream.generate(() -> reals(users)).limit(cells))
                    .toArray(double[][]::new);
        }

        /** {@code [bs][user][antenna][re, im]}, with re and im interleaved. */
        double[][][] links(int antennas) {
            return map(bs -> bs.map(user -> user.vector(antennas)).toArray(double[][]::new))
                    .toArray(double[][][]::new);
        }

        private double[] vector(int antennas) {
            double[] vector = map(Field::pair).flatMapToDouble(Arrays::stream).toArray();
            if (vector.length != 2 * antennas || antennas == 0) {
                throw new BadInput(name + ": has " + Names.count(vector.length / 2, "antenna", "antennas")
                        + (antennas == 0 ? "" : ", but h[0][0] has " + antennas));
            }
            return vector;
        }

        private double[] pair() {
            if (!json.isArray() || json.size() != 2) {
                throw new BadInput(name + ": needs [re, im]; got " + Names.shorten(json.toString()));
            }
            return reals(2);
        }
    }

    /** The key's proper spelling, if it is a known one. */
    static String canonical(String typed) {
        String folded = Names.fold(typed);
        return KEYS.stream()
                .filter(key -> Names.fold(key).equals(folded))
                .findFirst()
                .orElse(typed);
    }

    /** Keys to ignore. One that resembles an absent key is refused, or a default would silently take its place. */
    List<String> unknownKeys() {
        List<String> absent = KEYS.stream()
                .filter(key -> !byKey.containsKey(key) && !key.matches("id|expected|qam_order"))
                .toList();
        List<String> unknown =
                byKey.keySet().stream().filter(key -> !KEYS.contains(key)).toList();
        for (String key : unknown) {
            Optional<String> meant = Names.nearest(key, absent);
            if (meant.isPresent()) {
                throw new BadInput("unknown key " + Names.quote(key) + Names.didYouMean(meant.get()));
            }
        }
        return unknown;
    }

    InstanceEntry task(String place, String idJson, InstanceSolver solver) {
        Instance instance = instance(solver);
        int[] usersByCell = new int[instance.baseStations()];
        IntStream.range(0, instance.users()).forEach(user -> usersByCell[instance.serving(user)]++);
        Optional<String> tooLarge = solver.builtIn()
                .flatMap(problem ->
                        FramePrecoder.tooLarge(problem, true, instance.antennas(), usersByCell, instance.pskOrder()));
        if (tooLarge.isPresent()) {
            throw new BadInput(tooLarge.get());
        }
        int[] symbols = solver.linear() ? new int[0] : required("symbols").indices(instance.users(), instance::order);
        return new InstanceEntry(place, idJson, instance, symbols);
    }

    private Instance instance(InstanceSolver solver) {
        Field h = required("h");
        int cells = h.json.size();
        int users = h.json.path(0).size();
        int antennas = h.json.path(0).path(0).size();
        Limits.checkShape("h", cells, users, antennas);
        Instance.Builder builder = Instance.builder().channels(h.links(antennas));
        if (users == 0) {
            throw new BadInput("h: needs at least one base station and one user");
        }
        boolean ignoresTargets = solver.builtIn()
                .filter(Set.of(Problem.WMMSE, Problem.WMMSE_CBF, Problem.WMMSE_LOCAL)::contains)
                .isPresent();
        builder.serving(required("serving").indices(users, user -> cells))
                .sinrDb(
                        ignoresTargets && optional("sinr_db").isEmpty()
                                ? new double[users]
                                : required("sinr_db").reals(users))
                .noiseW(required("noise_w").real())
                .maxPowerW(required("max_power_w").real());
        optional("error_std").ifPresent(error -> builder.errorStd(error.table(cells, users)));
        optional("psk_order").ifPresent(order -> builder.pskOrder(order.whole(0, Integer.MAX_VALUE)));
        optional("qam_order").ifPresent(orders -> builder.qamOrders(orders.wholes(users)));
        optional("eta").ifPresent(eta -> builder.eta(eta.reals(users)));
        optional("delta").ifPresent(delta -> builder.delta(delta.real()));
        if (solver.builtIn().isEmpty()) {
            // A user's scheme may look at them. Unless they are given, the channel is a still one.
            builder.statistics(
                    optional("mean").orElse(h).links(antennas),
                    optional("variance")
                            .map(variance -> variance.table(cells, users))
                            .orElseGet(() -> new double[cells][users]));
        } else if (solver.builtIn().get() == Problem.STAT_CI) {
            builder.statistics(
                    required("mean").links(antennas), required("variance").table(cells, users));
        }
        try {
            return builder.build();
        } catch (IllegalArgumentException error) {
            // The builder names the same fields in camel case.
            String[] parts = String.valueOf(error.getMessage()).split("(?=[\\[:])", 2);
            parts[0] = switch (parts[0]) {
                case "channels" -> "h";
                case "qamOrders" -> "qam_order";
                default -> canonical(parts[0]);
            };
            throw new BadInput(String.join("", parts), error);
        }
    }

    private Optional<Field> optional(String key) {
        return Optional.ofNullable(byKey.get(key)).map(json -> new Field(key, json));
    }

    private Field required(String key) {
        return optional(key).orElseThrow(() -> new BadInput(key + ": is missing"));
    }
}

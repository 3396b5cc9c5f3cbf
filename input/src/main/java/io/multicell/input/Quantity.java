package io.multicell.input;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A kind of quantity and its units. What it writes, it reads back to the same bits. */
public final class Quantity {
    /** In nanoseconds. */
    public static final Quantity TIME = new Quantity("10ms")
            .written("s", "1e9", "sec", "secs", "second", "seconds")
            .written("ms", "1e6", "msec", "millisecond", "milliseconds")
            .written("us", "1e3", "usec", "microsecond", "microseconds")
            .written("ns", "1", "nsec")
            .read("min", "6e10", "minute", "minutes")
            .read("h", "3.6e12", "hour", "hours");

    /** In bits a second. */
    public static final Quantity RATE = new Quantity("10Mbit/s")
            .written("Gbit/s", "1e9", "gbps", "gb/s", "gbit", "gbits/s")
            .written("Mbit/s", "1e6", "mbps", "mb/s", "mbit", "mbits/s")
            .written("kbit/s", "1e3", "kbps", "kb/s", "kbit", "kbits/s")
            .written("bit/s", "1", "bps", "b/s", "bits/s")
            .ambiguous(".?B(ps|/[sS])", "could mean bytes or bits");

    /** In bytes. */
    public static final Quantity SIZE = new Quantity("256kB")
            .written("GB", "1e9")
            .written("MB", "1e6")
            .written("kB", "1e3")
            .written("B", "1", "byte", "bytes")
            .read("KiB", "1024")
            .read("MiB", "1048576")
            .read("GiB", "1073741824")
            .ambiguous("[kKMG]?b", "could mean bits or bytes");

    /** In watts. */
    public static final Quantity POWER = new Quantity("100W")
            .written("W", "1", "watt", "watts")
            .written("mW", "1e-3")
            .read("uW", "1e-6")
            .read("kW", "1e3")
            .logarithmic("dBm", 30, 10)
            .logarithmic("dBW", 0, 10)
            .ambiguous("M[wW]", "could mean milliwatts or megawatts");

    /** In hertz. */
    public static final Quantity FREQUENCY = new Quantity("20MHz")
            .written("GHz", "1e9")
            .written("MHz", "1e6")
            .written("kHz", "1e3")
            .written("Hz", "1")
            .read("THz", "1e12");

    /** In metres. */
    public static final Quantity DISTANCE =
            new Quantity("500m").written("m", "1").read("km", "1e3").read("cm", "0.01");

    /** In metres a second. */
    public static final Quantity SPEED = new Quantity("3km/h")
            .written("km/h", "0.2777777777777777777777777777777777777778", "kmh", "kph", "kmph")
            .read("m/s", "1")
            .read("mph", "0.44704");

    /** In degrees. */
    public static final Quantity ANGLE = new Quantity("5deg")
            .written("deg", "1", "°", "degree", "degrees")
            .read("rad", "57.29577951308232087679815481410517033241", "radian", "radians");

    /** In watts for each MHz. */
    public static final Quantity POWER_DENSITY = new Quantity("2W/MHz")
            .written("W/MHz", "1")
            .written("mW/MHz", "1e-3")
            .read("W/kHz", "1e3")
            .read("W/Hz", "1e6")
            .logarithmic("dBm/MHz", 30, 10)
            .logarithmic("dBW/MHz", 0, 10)
            .logarithmic("dBm/Hz", -30, 10)
            .ambiguous("M[wW]/.*", "could mean milliwatts or megawatts");

    public static final Quantity NUMBER = new Quantity("0.5").written("", "1");
    public static final Quantity DECIBELS = new Quantity("10dB").written("dB", "1", "dbi");
    public static final Quantity NOISE_DENSITY = new Quantity("-174dBm/Hz").written("dBm/Hz", "1");
    public static final Quantity FRACTION =
            new Quantity("0.1 or 10%").written("", "1").read("%", "0.01");
    public static final Quantity PERCENTAGE =
            new Quantity("10% or 0.1").written("%", "0.01").read("", "1");

    /** A factor on amplitudes. */
    public static final Quantity GAIN =
            new Quantity("-100dB or 1e-5").written("", "1").logarithmic("dB", 0, 20);

    /** The micro sign, the Greek letter, and what Java makes of either in an argument under the C locale. */
    private static final Pattern MICRO = Pattern.compile("^(µ|μ|\uFFFD{2})");

    private static final BigDecimal LONGEST = BigDecimal.valueOf(Long.MAX_VALUE);

    private final String example;
    private final Map<String, Unit> bySpelling = new LinkedHashMap<>();
    /** Largest first. */
    private final List<Linear> written = new ArrayList<>();

    private @Nullable Pattern ambiguous;
    private String ambiguity = "";

    private sealed interface Unit {
        String symbol();

        BigDecimal toBase(BigDecimal number);
    }

    private record Linear(String symbol, BigDecimal size) implements Unit {
        @Override
        public BigDecimal toBase(BigDecimal number) {
            return number.multiply(size);
        }
    }

    private record Logarithmic(String symbol, int dbOfBase, int dbPerDecade) implements Unit {
        @Override
        public BigDecimal toBase(BigDecimal number) {
            return new BigDecimal(StrictMath.pow(10, Math.min(300, (number.doubleValue() - dbOfBase) / dbPerDecade)));
        }
    }

    private Quantity(String example) {
        this.example = example;
    }

    /** In the base unit, within the closed range. */
    public double real(String text, double min, double max) {
        // Adding zero turns an underflow's −0 into 0.
        double value = parse(text).doubleValue() + 0.0;
        if (value < min || value > max) {
            throw outOfRange(text, value < 0 && min >= 0, format(min), format(max));
        }
        return value;
    }

    /** To the nearest base unit, within the closed range. */
    public long whole(String text, long min, long max) {
        BigDecimal exact = parse(text);
        long value = exact.abs().min(LONGEST).setScale(0, RoundingMode.HALF_UP).longValueExact();
        if (exact.signum() < 0 || value < min || value > max) {
            throw outOfRange(text, exact.signum() < 0, format(min), format(max));
        }
        return value;
    }

    public String format(long value) {
        BigDecimal exact = BigDecimal.valueOf(value);
        Linear unit = unitFor(exact);
        return digits(exact.divide(unit.size, MathContext.DECIMAL128)) + unit.symbol;
    }

    /** The fewest digits that read back as the value. Double.toString would differ between Java versions. */
    public String format(double value) {
        BigDecimal exact = new BigDecimal(value);
        Linear unit = unitFor(exact);
        for (int precision = 1; ; precision++) {
            BigDecimal number = exact.divide(unit.size, new MathContext(precision));
            if (unit.toBase(number).doubleValue() == value) {
                return digits(number) + unit.symbol;
            }
        }
    }

    private BigDecimal parse(String text) {
        Decimal number = Decimal.parse(text, "a value such as " + example);
        String symbol = number.suffix().replaceAll("\\h", "");
        if (ambiguous != null && ambiguous.matcher(symbol).matches()) {
            throw new BadInput(Names.quote(symbol) + " " + ambiguity + "; write one of " + symbols());
        }
        Unit unit =
                bySpelling.get(MICRO.matcher(symbol.toLowerCase(Locale.ROOT)).replaceFirst("u"));
        if (unit != null) {
            return unit.toBase(number.value());
        } else if (!symbol.isEmpty()) {
            throw new BadInput("unknown unit " + Names.quote(number.suffix()) + "; write a value such as " + example
                    + (bySpelling.containsKey("") ? "" : ", in " + symbols()));
        } else if (number.value().signum() == 0 && !symbols().contains("dB")) {
            return BigDecimal.ZERO;
        }
        throw new BadInput(Names.quote(text) + " needs a unit: " + symbols());
    }

    private String symbols() {
        return Names.list(
                bySpelling.values().stream().map(Unit::symbol).distinct().toList());
    }

    private static BadInput outOfRange(String text, boolean negative, String min, String max) {
        return new BadInput((negative ? "cannot be negative" : "must be from " + min + " to " + max) + "; got "
                + Names.quote(text));
    }

    private Linear unitFor(BigDecimal value) {
        for (Linear unit : written) {
            if (value.signum() == 0 || value.abs().compareTo(unit.size) >= 0) {
                return unit;
            }
        }
        return written.get(written.size() - 1);
    }

    private static String digits(BigDecimal number) {
        BigDecimal bare = number.stripTrailingZeros();
        return Math.abs(bare.precision() - bare.scale()) < 12
                ? bare.toPlainString()
                : bare.toString().replace("+", "").replace('E', 'e');
    }

    private Quantity written(String symbol, String size, String... otherSpellings) {
        written.add(new Linear(symbol, new BigDecimal(size)));
        return read(symbol, size, otherSpellings);
    }

    private Quantity read(String symbol, String size, String... otherSpellings) {
        Linear unit = new Linear(symbol, new BigDecimal(size));
        bySpelling.put(symbol.toLowerCase(Locale.ROOT), unit);
        for (String spelling : otherSpellings) {
            bySpelling.put(spelling, unit);
        }
        return this;
    }

    private Quantity logarithmic(String symbol, int dbOfBase, int dbPerDecade) {
        bySpelling.put(symbol.toLowerCase(Locale.ROOT), new Logarithmic(symbol, dbOfBase, dbPerDecade));
        return this;
    }

    /** Letter case is ignored, except where it could change the meaning. */
    private Quantity ambiguous(String symbols, String why) {
        ambiguous = Pattern.compile(symbols);
        ambiguity = why;
        return this;
    }
}

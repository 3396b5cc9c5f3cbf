package io.multicell.input;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A number as people type it, exactly, and the text that follows it. */
public record Decimal(BigDecimal value, String suffix) {
    private static final int MAX_LENGTH = 200;
    private static final Pattern FORM =
            Pattern.compile("([+-]?(?:\\d[\\d_]*(?:[.,]\\d*)?|\\.\\d+)(?:[eE][+-]?\\d{1,3})?)\\h*([^\\d.,+-].*|)");
    private static final Pattern DIGITS = Pattern.compile("\\d{1,18}");
    private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

    /** @param expected what the text should have been, for the refusal */
    public static Decimal parse(String text, String expected) {
        Matcher form = FORM.matcher(withPlainMinus(Text.trim(text)));
        if (text.length() > MAX_LENGTH || !form.matches()) {
            throw new BadInput("needs " + expected + "; got " + Names.quote(text));
        }
        String digits = form.group(1);
        if (THOUSANDS.matcher(digits).matches()) {
            throw new BadInput("the comma in " + Names.quote(text) + " is ambiguous; write " + digits.replace(",", "")
                    + " or " + digits.replace(',', '.'));
        }
        return new Decimal(new BigDecimal(digits.replace("_", "").replace(',', '.')), form.group(2));
    }

    /** Also takes {@code 1e3} and {@code 20.0}. */
    public static long whole(String text, long min, long max) {
        // A large CSV has millions of short indices.
        if (DIGITS.matcher(text).matches() && Long.parseLong(text) >= min && Long.parseLong(text) <= max) {
            return Long.parseLong(text);
        }
        Decimal number = parse(text, "a whole number");
        BigDecimal value = number.value.stripTrailingZeros();
        if (!number.suffix.isEmpty() || value.scale() > 0) {
            throw new BadInput("needs a whole number; got " + Names.quote(text));
        }
        if (value.compareTo(BigDecimal.valueOf(min)) < 0 || value.compareTo(BigDecimal.valueOf(max)) > 0) {
            throw new BadInput("must be from " + min + " to " + max + "; got " + Names.quote(text));
        }
        return value.longValueExact();
    }

    /** Word processors and web pages set a minus as U+2212 or an en dash. */
    public static String withPlainMinus(String text) {
        return text.replace('−', '-').replace('–', '-');
    }
}

package io.multicell.traces.csv;

import io.multicell.input.BadInput;
import io.multicell.input.Decimal;
import io.multicell.input.Names;
import java.util.regex.Pattern;

/** Reads the numbers of one CSV, which has decimal points or decimal commas but not both. */
public final class CsvNumbers {
    public static final String UNSIGNED = "(?:\\d++[.,]?+\\d*+|[.,]\\d++)(?:[eE][+-]?+\\d++)?+";

    private static final Pattern REAL = Pattern.compile("[+-]?+" + UNSIGNED);

    private boolean sawDecimalPoint;
    private boolean sawDecimalComma;

    public double real(String text, String column) {
        String plain = Decimal.withPlainMinus(text);
        double value = REAL.matcher(plain).matches() ? Double.parseDouble(plain.replace(',', '.')) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw new BadInput(column + ": needs a finite number; got " + Names.quote(text));
        }
        sawDecimalPoint |= text.indexOf('.') >= 0;
        sawDecimalComma |= text.indexOf(',') >= 0;
        if (sawDecimalPoint && sawDecimalComma) {
            throw new BadInput(column + ": " + Names.quote(text) + " is ambiguous, since the file's numbers have"
                    + " both points and commas; use one decimal mark, and no thousands separator");
        }
        return value;
    }
}

package io.multicell.traces.csv;

import io.multicell.input.BadInput;
import io.multicell.input.Decimal;
import io.multicell.input.Names;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Reads the numbers of one CSV, which has decimal points or decimal commas but not both. Only the whole file tells whether
 * 1,250 has a decimal comma, so a reader ends with {@link #checkDecimalMark}.
 */
public final class CsvNumbers {
    public static final String UNSIGNED = "(?:\\d++[.,]?+\\d*+|[.,]\\d++)(?:[eE][+-]?+\\d++)?+";

    private static final Pattern REAL = Pattern.compile("[+-]?+" + UNSIGNED);
    private static final Pattern THOUSANDS = Pattern.compile("[+-]?+[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPED = Pattern.compile("[+-]?+\\d{1,3}(?:[.,'’\\h]\\d{3})++(?:[.,]\\d++)?+");

    private boolean sawDecimalPoint;
    private boolean sawDecimalComma;
    /** Whether some point or comma cannot separate thousands. */
    private boolean pointIsSure;

    private boolean commaIsSure;
    private String firstWithComma = "";
    private String itsColumn = "";

    public double real(String text, String column) {
        String plain = Decimal.withPlainMinus(text);
        double value = REAL.matcher(plain).matches() ? Double.parseDouble(plain.replace(',', '.')) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw new BadInput(Names.shorten(column) + ": needs a finite number"
                    + (GROUPED.matcher(plain).matches() ? " with no thousands separator" : "") + "; got "
                    + Names.quote(text));
        }
        if (text.indexOf('.') >= 0) {
            sawDecimalPoint = true;
            pointIsSure = pointIsSure || !THOUSANDS.matcher(plain).matches();
        } else if (text.indexOf(',') >= 0) {
            if (!sawDecimalComma) {
                firstWithComma = plain;
                itsColumn = column;
            }
            sawDecimalComma = true;
            commaIsSure = commaIsSure || !THOUSANDS.matcher(plain).matches();
        }
        if (sawDecimalPoint && sawDecimalComma) {
            throw new BadInput(Names.shorten(column) + ": " + Names.quote(text) + " is ambiguous, since the file's"
                    + " numbers have both points and commas; use one decimal mark, and no thousands separator");
        }
        return value;
    }

    /** With all its digits. The text is one that {@link #real} has read as other than 0. */
    public static BigDecimal exact(String text) {
        return new BigDecimal(Decimal.withPlainMinus(text).replace(',', '.'));
    }

    /** Columns that are not read show the decimal mark too. Between commas, a quoted "1,2" is more likely a list. */
    public void observe(List<String> cells, char delimiter) {
        for (int i = 0; i < cells.size() && !commaIsSure && delimiter != ','; i++) {
            String cell = cells.get(i);
            commaIsSure = cell.indexOf(',') >= 0
                    && REAL.matcher(cell).matches()
                    && !THOUSANDS.matcher(cell).matches();
        }
    }

    /** Refuses a file in which every comma so far could separate thousands. */
    public void checkDecimalMark() {
        if (sawDecimalComma && !commaIsSure) {
            throw new BadInput(Names.shorten(itsColumn) + ": " + Names.quote(firstWithComma) + " is ambiguous, since"
                    + " every comma in the file's numbers could separate thousands; write "
                    + firstWithComma.replace(",", "") + " or " + firstWithComma.replace(',', '.'));
        }
    }

    public boolean pointsMayPartThousands() {
        return sawDecimalPoint && !pointIsSure;
    }
}

/**
 * Internal. Self-contained HTML pages of text, tables and charts. Java describes a page, and the scripts beside this
 * package draw it.
 *
 * <pre>{@code
 * Series power = Series.line(BuiltInSchemes.COMP).add(0, 21.5, 21.1, 21.9).note("48 drops").add(5, Double.NaN);
 * Page page = new Page("Power");
 * page.section("Against the target")
 *         .text("CoMP needs the least.")
 *         .table(new Table("Claim", "Verdict").row("It saves power", Badge.good("holds")))
 *         .charts(new Chart("Median power", Axis.linear("SINR target", "dB"), Axis.linear("Power", "dBm")).add(power));
 * page.write(file);
 * }</pre>
 *
 * <p>Every string is shown as text, never read as markup. A page can make no request beyond its own server, and each
 * chart saves as SVG and its data as CSV.
 */
@NullMarked
package io.multicell.report.page;

import org.jspecify.annotations.NullMarked;

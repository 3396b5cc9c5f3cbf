package io.multicell.paper.claims;

import io.multicell.paper.survey.Estimate;

/**
 * One comparison that a claim rests on.
 *
 * @param subject the scheme or schemes
 * @param mostlyInfeasible whether it is of too small a share of the drops to stand for them
 */
public record Check(AxisPosition place, String subject, Estimate estimate, boolean mostlyInfeasible) {
    Check(AxisPosition place, String subject, Estimate estimate) {
        this(place, subject, estimate, false);
    }
}

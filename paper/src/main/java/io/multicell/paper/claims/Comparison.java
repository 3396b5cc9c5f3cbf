package io.multicell.paper.claims;

import io.multicell.paper.survey.SurveyVariant;

/** How one check is measured, so that it can be measured again with an assumption changed. */
interface Comparison {
    Check on(SurveyVariant setup);
}

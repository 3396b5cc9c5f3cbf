package io.multicell.emulator.paper.claims;

import io.multicell.emulator.paper.survey.Setup;

/** How one check is measured, so that it can be measured again with an assumption changed. */
interface Comparison {
    Check on(Setup setup);
}

package io.multicell.precoding.cone;

/** One summand of the Newton matrix, dense on a few variables. */
interface NewtonTerm {
    /** Its variables, ascending. */
    int[] support();

    /** Adds its present value to a front that holds all of its support. */
    void addTo(FrontalMatrix front);
}

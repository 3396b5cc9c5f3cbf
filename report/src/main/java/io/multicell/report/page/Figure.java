package io.multicell.report.page;

/** Something that the page's scripts draw. */
public abstract class Figure {
    Figure() {}

    /** What becomes the figure's JSON. The scripts' JSDoc types state its shape. */
    abstract Object data();
}

package io.multicell.schemes;

import io.multicell.scheme.Scheme;

/** A scheme made for one node, which holds something outside the heap until that node shuts down. */
public interface ClosableScheme extends Scheme {
    void close();
}

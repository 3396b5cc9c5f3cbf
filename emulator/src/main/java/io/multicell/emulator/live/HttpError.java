package io.multicell.emulator.live;

/** A request that the API turns down with a status other than 400, which is for BadInput. */
final class HttpError extends RuntimeException {
    private static final long serialVersionUID = 1;

    final int status;

    HttpError(int status, String cause) {
        super(cause);
        this.status = status;
    }
}

"""What the client raises."""


class BadInput(ValueError):
    """A mistake in an argument, a scenario, a trace, a plug-in or a folder of results. The message names it."""

    __module__ = "multicell"


class Failure(RuntimeError):
    """The emulator could not start or finish, through no fault of the input: no Java, a full disk, a lost process."""

    __module__ = "multicell"

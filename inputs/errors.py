"""The error for a file or an option that the user must mend, and the warning for a doubt."""

import warnings


class InputError(ValueError):
    """Bad input. The message names the file, the field and the mend."""


class InputWarning(UserWarning):
    """Part of the input was left out, or read in a way that the user should know of."""


def warn_input(message: str) -> None:
    """Issue an `InputWarning`."""
    warnings.warn(message, InputWarning, stacklevel=3)

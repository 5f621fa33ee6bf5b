"""The ways in which a method can refuse or qualify its answer."""


class ImpossibleInput(ValueError):
    """A value that no ship or wind can have. The message names it."""


class NotApplicable(Exception):
    """A method lacks an input or does not cover the case."""

    def __init__(self, reason: str) -> None:
        super().__init__(reason)
        self.reason = reason


class MissingInput(NotApplicable):
    """It lacks a particular of the ship, and so gives nothing at any angle."""


class RangeWarning(UserWarning):
    """A method was used outside the range for which it was made."""

"""The exceptions."""


class PolygraphError(Exception):
    """A question has no certified answer."""


class InputError(PolygraphError, ValueError):
    """An argument cannot be used."""


class LimitError(PolygraphError):
    """A question passes a limit, such as that on memory."""

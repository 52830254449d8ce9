"""The exceptions and the warning that Python lacks."""

import os
import sys
import warnings
from itertools import pairwise
from types import FrameType
from typing import Any


class TooLargeError(ValueError, MemoryError):
    """A number is beyond its stated limit, which for a size is beyond any memory too."""


class NotPlanarError(ValueError):
    """A graph is not planar, and here is a Kuratowski subgraph that proves it.

    `kind` is "K5" or "K3,3". The `branch_vertices`, of which the first three are one side of K3,3,
    are joined by the `paths`. Vertices have the graph's own names, which from a file are strings.
    """

    def __init__(
        self, message: str, kind: str, branch_vertices: list[Any], paths: list[list[Any]]
    ) -> None:
        # Pickling calls the class with these arguments.
        super().__init__(message, kind, branch_vertices, paths)
        self.kind, self.branch_vertices, self.paths = kind, branch_vertices, paths

    def __str__(self) -> str:
        return str(self.args[0])

    @property
    def edges(self) -> list[tuple[Any, Any]]:
        """The edges of all the paths."""
        return [edge for path in self.paths for edge in pairwise(path)]


class BijectaWarning(UserWarning):
    """Something is allowed, but is probably not what was meant."""


def warn(message: str) -> None:
    """Warns at the line that called into this package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, BijectaWarning, stacklevel=level)

"""Find the groups in a network, and see who is in them.

    result = dvig.mine(graph)
    for group in result:
        print(group.height, group.members)

The work is done by the dvig program, which this package brings along.
"""

from ._console import Console, show
from ._errors import DoubtWarning, Error, UsageError
from ._mine import mine
from ._progress import Progress
from ._registry import Method, Parameter, methods
from ._result import Group, Result

__all__ = [
    "Console",
    "DoubtWarning",
    "Error",
    "Group",
    "Method",
    "Parameter",
    "Progress",
    "Result",
    "UsageError",
    "methods",
    "mine",
    "show",
]

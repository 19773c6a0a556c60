"""The line that shows how far long work has come."""

import io
import time
from contextlib import redirect_stderr

from dvig._progress import Progress, listening


def test_a_stage_that_starts_early_and_then_says_nothing_is_shown():
    with redirect_stderr(io.StringIO()) as shown, listening(True) as listener:
        listener(Progress("Searching", 0, 0))
        for _ in range(1200):
            if shown.getvalue():
                break
            time.sleep(0.1)
    assert shown.getvalue() == "\rSearching...\r            \r"

"""Long array work, shared among the processor's cores.

NumPy lets other threads run while it works, so this gains only where nearly all the time is spent in it. A job must
change nothing that another reads, and import nothing: two threads that import at once can each get half a module.
"""

import contextvars
import os
import threading
from collections.abc import Callable, Iterable
from typing import TypeVar

T = TypeVar("T")
R = TypeVar("R")

_FEWEST_ROWS = 100_000
_BLOCK = 2**16
_THREADS = min(4, os.cpu_count() or 1)
_WORKER = "xlrcm-worker"


def each(job: Callable[[T], R], items: Iterable[T], rows: int) -> list[R]:
    """What `list(map(job, items))` gives or raises. `rows` is the length of the arrays; short ones need no threads."""
    if rows < _FEWEST_ROWS or threading.current_thread().name.startswith(_WORKER):
        return list(map(job, items))
    from concurrent.futures import ThreadPoolExecutor

    context = contextvars.copy_context()  # It holds NumPy's rules for overflow.
    with ThreadPoolExecutor(_THREADS, _WORKER) as pool:
        return list(pool.map(lambda item: context.copy().run(job, item), items))


def blocks(rows: int, size: int = _BLOCK) -> list[slice]:
    """Stretches so short that the arrays made for each stay in the processor's cache."""
    return [slice(start, min(start + size, rows)) for start in range(0, rows, size)]

"""Long arrays, a stretch at a time."""


def blocks(rows: int, size: int = 2**15) -> list[slice]:
    """Stretches so short that the arrays made for each stay in the processor's cache.

    >>> blocks(5, 3)
    [slice(0, 3, None), slice(3, 5, None)]
    """
    return [slice(start, min(start + size, rows)) for start in range(0, rows, size)]

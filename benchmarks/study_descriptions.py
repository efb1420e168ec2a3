"""How often the descriptions of orders are read right: `python -m benchmarks.study_descriptions`."""

import csv
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from tests.support.data import REFERENCE
from xlrcm.descriptions import Tags, tag_orders
from xlrcm.inputs.values.cell import fold

MAINTIE = REFERENCE / "texts" / "maintie-half.csv"
MAINTIE_HELD_OUT = range(186, 342, 2)
"""The rows that were not read while the vocabulary and the rules were written."""


@dataclass(frozen=True)
class Case:
    """A text with its labels, any of which is right, and its tags."""

    text: str
    parts: list[str]
    actions: list[str]
    tags: Tags
    head_first: bool

    def part_is_right(self) -> bool:
        """At most four words, of which the last is a label's. In Portuguese and Spanish the first word counts."""
        words = fold(self.tags.part).split()
        if not words or (len(words) > 4 and not self.head_first):
            return False
        place = 0 if self.head_first else -1
        word = words[place]
        plurals = [word + "s", word + "es", word[:-1] + "ies", word.replace("oo", "ee")]
        return any(fold(part).split()[place] in (word, *plurals) for part in self.parts)

    @property
    def part_is_literal(self) -> bool:
        """The same letter for letter, with words split only at spaces: "hose" is wrong for "hoses"."""
        words, place = self.tags.part.split(), 0 if self.head_first else -1
        return 0 < len(words) <= 4 and any(part.lower().split()[place] == words[place] for part in self.parts)

    @property
    def action_is_right(self) -> bool:
        return self.tags.action in (self.actions or [""])


def _cases(rows: list[dict[str, str]], column: str, head_first: bool) -> list[Case]:
    rows = [row for row in rows if row[column]]
    labels = [[list(filter(None, row[key].split("|"))) for key in ("parts", "actions")] for row in rows]
    tagged = tag_orders([row[column] for row in rows])
    return [Case(row[column], *pair, tags, head_first) for row, pair, tags in zip(rows, labels, tagged, strict=True)]


def _rows(path: Path, delimiter: str) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter=delimiter))


def sets() -> Iterator[tuple[str, bool, list[Case]]]:
    """The title of each set, whether it was held out, and its cases. Each is tagged on its own."""
    if MAINTIE.exists():
        rows = _rows(MAINTIE, ",")
        for title, column in (("MaintIE, tidied", "text"), ("MaintIE, as typed", "as_typed")):
            for held in (True, False):
                chosen = [row for place, row in enumerate(rows) if (place in MAINTIE_HELD_OUT) == held]
                yield title, held, _cases(chosen, column, False)
    for title, code in (("Portuguese, model-labelled", "pt"), ("Spanish, model-labelled", "es")):
        rows = _rows(Path(__file__).parent / "texts" / f"{code}.csv", ";")
        for held in (True, False):
            yield title, held, _cases(rows[held::2], "text", True)


def _share(marks: list[bool]) -> str:
    return f"{sum(marks) / len(marks):.1%} of {len(marks)}"


def main() -> None:
    if not MAINTIE.exists():
        print(f"MaintIE's texts are not at {MAINTIE}, and are left out.\n")
    print(
        "| Texts | Held out | Part | Part, to the letter | Action | Action, where one is labelled |\n"
        + "|---" * 6
        + "|"
    )
    for title, held, cases in sets():
        named = [case for case in cases if case.parts]
        figures = [
            [case.part_is_right() for case in named],
            [case.part_is_literal for case in named],
            [case.action_is_right for case in cases],
            [case.action_is_right for case in cases if case.actions],
        ]
        print(f"| {title} | {'yes' if held else 'no'} | {' | '.join(map(_share, figures))} |")


if __name__ == "__main__":
    main()

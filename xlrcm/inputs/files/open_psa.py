"""Fault trees in the Open-PSA Model Exchange Format. What would change the answer and is not supported is refused."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import cast
from xml.etree.ElementTree import Element, ParseError

from xlrcm.errors import InputError, all_of, show
from xlrcm.inputs.files.open_psa_values import ARITHMETIC, LAWS, MEANS, tested
from xlrcm.language import Text, tr
from xlrcm.systems import Event, FaultTree, Gate
from xlrcm.systems.tree import GateKind, some_of

MAX_XML_BYTES = 20 * 2**20
"""Size of an Open-PSA file."""

MAX_NESTING = 50
"""Formulas inside formulas, or parameters defined by parameters."""

_CONTAINERS = ("define-fault-tree", "define-component", "model-data")
_DEFINITIONS = ("define-gate", "define-basic-event", "define-house-event", "define-parameter", "define-CCF-group")
_REMARKS = ("label", "attributes")
_REFERENCES = ("event", "gate", "basic-event", "house-event")
_TRUTH = {"true": 1.0, "1": 1.0, "false": 0.0, "0": 0.0}
_MARKUP = re.compile(rb"[\xef\xbb\xbf\xfe\xff\s]*<")
_SAVED_TABLE = re.compile(rb"<(?:!doctype html|html|table|workbook)\b", re.IGNORECASE)
_AT_MEAN = Text("Random deviates are taken at their means, in: {names}.")


def tree_from_xml(content: bytes, mission_time: float | None = None, top_event: str | None = None) -> FaultTree:
    """The fault tree in an Open-PSA document. `mission_time` is the value of its `system-mission-time`."""
    reader = _Reader(_parse(content), mission_time)
    remarks = [_AT_MEAN.format(names=some_of(list(reader.random)))] if reader.random else []
    try:
        return FaultTree(reader.entries, mission_time, top_event, timed=reader.timed, instant=True, remarks=remarks)
    except InputError as error:
        raise InputError(error.argument, error.problem) from None  # An entry's place in the list is not a row.


def _parse(content: bytes) -> Element:
    from defusedxml import DefusedXmlException, ElementTree

    if len(content) > MAX_XML_BYTES:
        raise InputError(
            "tree", tr("is larger than {most} MB, the limit for an Open-PSA file", most=MAX_XML_BYTES // 2**20)
        )
    try:
        root = ElementTree.fromstring(content)
    except DefusedXmlException:
        raise InputError("tree", tr("declares XML entities, which are not accepted; write their values out")) from None
    except (LookupError, ValueError) as error:
        raise InputError(
            "tree", tr("has an encoding that cannot be read ({error}); save it as UTF-8", error=error)
        ) from None
    except ParseError as error:
        raise InputError("tree", tr("is not well-formed XML ({error})", error=error)) from None
    if _tag(root) != "opsa-mef":
        raise InputError(
            "tree", tr("is not an Open-PSA file: it starts with {root}, not opsa-mef", root=show(_tag(root)))
        )
    return root


class _Reader:
    def __init__(self, root: Element, mission_time: float | None) -> None:
        self.entries: list[Event | Gate] = []
        self.timed = False
        self.random: dict[str, None] = {}
        self._repairs = any(_tag(element) in ("GLM", "periodic-test") for element in root.iter())
        self._mission_time = mission_time
        self._parameters: dict[str, Element] = {}
        self._values: dict[str, float] = {}
        self._owner = ""
        self._parts = 0
        _check_units(root)
        definitions = list(_definitions(root))
        for element in definitions:
            if _tag(element) == "define-parameter" and self._parameters.setdefault(_name(element), element) != element:
                raise InputError(
                    "tree", tr("defines the parameter {element} a second time", element=show(_name(element)))
                )
        for element in definitions:
            self._define(element)

    def _define(self, element: Element) -> None:
        kind = _tag(element)
        if kind not in _DEFINITIONS:
            raise InputError("tree", tr("uses {kind}, which is not supported", kind=show(kind)))
        self._owner, self._parts = _name(element), 0
        label = next((" ".join((child.text or "").split()) for child in element if _tag(child) == "label"), "")
        if kind == "define-gate":
            self.entries.append(Gate(self._owner, *self._formula(self._only(element), 0), description=label))
        elif kind == "define-house-event":
            state = self._value(self._only(element), 0) if _content(element) else 0.0
            self.entries.append(Event(self._owner, state, kind="house", description=label))
        elif kind == "define-basic-event":
            self.entries.append(replace(self._event(self._only(element)), name=self._owner, description=label))
        elif kind == "define-CCF-group":
            self._common_cause(element)

    def _event(self, expression: Element) -> Event:
        """In a file with repairs, a law of the mission time keeps its rates, which give the long run too."""
        *parts, time = _content(law := self._meant(expression)) or [law]
        if self._repairs and _tag(self._meant(time)) == "system-mission-time":
            values = [self._value(part, 0) for part in parts]
            match _tag(law), values:
                case "exponential", [rate] if self._mission_time is not None:
                    return Event("", rate=rate)
                case "GLM", [0, rate, mending] if mending > 0:
                    return Event("", rate=rate, mttr=1 / mending)
                case "periodic-test", [_, _, _] | [_, _, _, _] if min(values[1:-1]) > 0:
                    return tested(*values)
        return Event("", self._value(expression, 0))

    def _meant(self, element: Element, depth: int = 0) -> Element:
        """The expression that a parameter stands for."""
        definition = self._parameters.get(_name(element)) if _tag(element) == "parameter" else None
        return element if definition is None else self._meant(self._only(definition), self._deeper(depth))

    def _common_cause(self, group: Element) -> None:
        parts = {_tag(child): child for child in _content(group)}
        factors = [element for element in group.iter() if _tag(element) == "factor"]
        if group.get("model") != "beta-factor" or len(factors) != 1 or not {"members", "distribution"} <= parts.keys():
            problem = Text(
                "has the common-cause group {owner}, which must be beta-factor, with members, a distribution "
                "and one factor"
            )
            raise self._fault(problem)
        event, beta = self._event(self._only(parts["distribution"])), self._value(self._only(factors[0]), 0)
        self.entries += [
            replace(event, name=_name(one), group=self._owner, beta=beta) for one in _content(parts["members"])
        ]

    def _formula(self, element: Element, depth: int) -> tuple[GateKind, Sequence[str], int | None]:
        """A gate's kind, inputs and vote. Connectives that xlrcm lacks are rewritten with those that it has."""
        kind = _tag(element)
        if kind in (*_REFERENCES, "constant"):
            return "transfer", [self._input(element, depth)], None
        inputs = [self._input(child, depth) for child in _content(element)]
        match kind:
            case "and" | "or":
                return cast(GateKind, kind), list(dict.fromkeys(inputs)), None
            case "not":
                return "not", inputs, None
            case "atleast":
                return "vote", inputs, self._whole(element, "min")
            case "nand" | "nor":
                return "not", [self._part("and" if kind == "nand" else "or", inputs)], None
            case "xor":  # Open-PSA's is true for an odd number of inputs.
                odd = inputs[:1]
                for name in inputs[1:-1]:
                    odd = [self._part("xor", [*odd, name])]
                return "xor", [*odd, *inputs[1:][-1:]], None
            case "iff" if len(inputs) == 2:
                return "not", [self._part("xor", inputs)], None
            case "imply" if len(inputs) == 2:
                return "or", [self._part("not", inputs[:1]), inputs[1]], None
            case "cardinality":
                fewest, most = self._whole(element, "min"), self._whole(element, "max")
                bounds = [self._part("vote", inputs, fewest)] if fewest else []
                if most < len(inputs):
                    bounds.append(self._part("not", [self._part("vote", inputs, most + 1)]))
                return "and", bounds or [self._switch(1.0)], None
        problem = Text("gives {owner} {kind} with {count} inputs, which is not supported")
        raise self._fault(problem, kind=show(kind), count=len(inputs))

    def _input(self, element: Element, depth: int) -> str:
        if _tag(element) in _REFERENCES:
            return _name(element)
        if _tag(element) == "constant":
            return self._switch(self._value(element, depth))
        return self._part(*self._formula(element, self._deeper(depth)))

    def _part(self, kind: GateKind, inputs: Sequence[str], needed: int | None = None) -> str:
        """A gate for a formula that has no name of its own."""
        self.entries.append(Gate(name := self._part_name(), kind, inputs, needed))
        return name

    def _switch(self, state: float) -> str:
        self.entries.append(Event(name := self._part_name(), state, kind="house"))
        return name

    def _part_name(self) -> str:
        self._parts += 1
        return f"{self._owner}/{self._parts}"

    def _value(self, element: Element, depth: int) -> float:
        kind, depth = _tag(element), self._deeper(depth)
        if kind in ("float", "int", "bool", "constant"):
            return self._literal(element.get("value", ""))
        if kind == "system-mission-time":
            if self._mission_time is None:
                raise InputError(
                    "mission_time", tr("is needed, because {owner} depends on it", owner=show(self._owner))
                )
            self.timed = True
            return self._mission_time
        if kind == "parameter":
            name = _name(element)
            if name not in self._parameters:
                problem = Text("gives {owner} the parameter {name}, which is not defined")
                raise self._fault(problem, name=show(name))
            if name not in self._values:
                self._values[name] = self._value(self._only(self._parameters[name]), depth)
            return self._values[name]
        operation = LAWS.get(kind) or ARITHMETIC.get(kind) or MEANS.get(kind)
        if kind in MEANS:
            self.random[self._owner] = None
        if kind == "periodic-test" and len(_content(element)) not in (4, 5):
            problem = Text(
                "gives {owner} a periodic-test that has not 4 or 5 arguments; tests must be perfect and instant"
            )
            raise self._fault(problem)
        if operation is None:
            problem = Text("gives {owner} the expression {kind}, which is not supported; give its value as a float")
            raise self._fault(problem, kind=show(kind))
        parts = [part for child in _content(element) for part in (_content(child) if _tag(child) == "bin" else [child])]
        values = [self._value(part, depth) for part in parts]
        if kind in LAWS and min(values, default=0) < 0:
            problem = Text("gives {owner} a negative value in {kind} ({value})")
            raise self._fault(problem, kind=show(kind), value=show(min(values)))
        try:
            return operation(*values)
        except (TypeError, ValueError, ArithmeticError):
            problem = Text("gives {owner} {kind} with values that it cannot take ({value})")
            raise self._fault(problem, kind=show(kind), value=show(values)) from None

    def _literal(self, text: str) -> float:
        try:
            return _TRUTH[text.strip()] if text.strip() in _TRUTH else float(text)
        except ValueError:
            problem = Text("gives {owner} a value that is not a number ({value})")
            raise self._fault(problem, value=show(text)) from None

    def _whole(self, element: Element, attribute: str) -> int:
        number = self._literal(element.get(attribute, ""))
        if not number.is_integer() or not 0 <= number < 1e9:
            problem = Text("gives {owner} a {attribute} that is not a count ({value})")
            raise self._fault(problem, attribute=attribute, value=show(number))
        return int(number)

    def _only(self, definition: Element) -> Element:
        content = _content(definition)
        if len(content) == 1:
            return content[0]
        if _tag(definition) == "define-gate":
            problem = Text("gives {owner} more than one formula") if content else Text("gives {owner} no formula")
        else:
            problem = Text("gives {owner} more than one value") if content else Text("gives {owner} no value")
        raise self._fault(problem, owner=show(definition.get("name") or self._owner))

    def _fault(self, problem: Text, **fields: object) -> InputError:
        """`owner` is the definition being read, unless another is given."""
        return InputError("tree", str(problem.format(**{"owner": show(self._owner)} | fields)))

    def _deeper(self, depth: int) -> int:
        if depth >= MAX_NESTING:
            problem = Text("gives {owner} a definition that has a cycle or is nested more than {most} deep")
            raise self._fault(problem, most=MAX_NESTING)
        return depth + 1


def _definitions(root: Element) -> Iterator[Element]:
    stack = _content(root)[::-1]
    while stack:
        element = stack.pop()
        if _tag(element) in _CONTAINERS:
            stack.extend(reversed(_content(element)))
        else:
            yield element


def _check_units(root: Element) -> None:
    """Values are used as they stand, so all times and rates must be in one unit."""
    units = {element.get("unit", "").removesuffix("-1") for element in root.iter()}
    timed = sorted(units & {"hours", "years", "fit"})
    if len(timed) > 1 or timed == ["fit"]:
        raise InputError(
            "tree", tr("has values in {units}; give all rates and times in hours or in years", units=all_of(timed))
        )


def _tag(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _content(element: Element) -> list[Element]:
    return [child for child in element if _tag(child) not in _REMARKS]


def _name(element: Element) -> str:
    name = element.get("name", "").strip()
    if not name:
        raise InputError("tree", tr("has a {element} with no name", element=show(_tag(element))))
    return name


def xml_content(path: Path) -> bytes | None:
    """The content of an XML file, to one byte past the limit. The table reader deals with any other file."""
    if not path.is_file():
        return None
    with path.open("rb") as file:
        start = file.read(4096)
        narrow = start.replace(b"\0", b"")  # UTF-16 has a zero beside each plain letter.
        is_xml = _MARKUP.match(narrow) and not _SAVED_TABLE.search(narrow)
        return start + file.read(MAX_XML_BYTES) if is_xml else None

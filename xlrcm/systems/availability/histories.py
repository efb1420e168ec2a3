"""Simulates many histories of a plant side by side: each step takes the next event of every one."""

from typing import NamedTuple

import numpy as np

from xlrcm.checks import Bools, Floats
from xlrcm.systems.availability.lives import repair_times, settled_lives
from xlrcm.systems.availability.plant import Plant
from xlrcm.systems.diagram import Indexes

_RUNNING, _IDLE, _ORDERED, _QUEUED, _MENDING = range(5)


class Window(NamedTuple):
    """The time that is counted. Histories begin at 0: with new units if `start` is 0, or else with settled ages."""

    start: float
    end: float


class Outcome(NamedTuple):
    """Each history's time down and its outages, and over them all the time that each kind was to blame."""

    down: Floats
    outages: Floats
    blame: Floats


def simulate(plant: Plant, window: Window, runs: int, random: np.random.Generator) -> Outcome:
    return _Histories(plant, window, runs, random).run()


class _Histories:
    """Arrays have a row for each history. Methods take `rows` and, beside each, the unit that it concerns.

    `due` is the time of each unit's next event. A unit that is not ageing has its time to that event in `left`. If that
    event is reaching the age of planned replacement, `beyond` is the life that would follow; otherwise it is negative.
    """

    def __init__(self, plant: Plant, window: Window, runs: int, random: np.random.Generator) -> None:
        kinds = plant.kinds
        self.plant, self.window, self.random = plant, window, random
        self.kind = np.repeat(np.arange(len(kinds)), [kind.count for kind in kinds])
        units = [kinds[place] for place in self.kind]
        self.pool = np.array([unit.pool for unit in units])
        self.power, self.scale, self.location, self.interval = np.array(
            [(1 / u.life.shape, u.life.scale, u.life.location, u.pm_interval) for u in units]
        ).T
        self.mttr, self.spread, self.wait, self.duration = np.array(
            [(u.mttr, u.repair_spread, u.spare_wait, u.pm_duration) for u in units]
        ).T
        self.standby = np.array([unit.standby for unit in units])
        self.spares = np.array([unit.spares for unit in units])
        self.redundant = np.array([kind.count > kind.needed for kind in kinds])
        self.vital = plant.is_down(np.eye(len(kinds), dtype=np.bool_)) & ~self.redundant

        size = (runs, len(units))
        self.now = np.zeros(runs)
        self.phase = np.full(size, _RUNNING, dtype=np.int8)
        self.due, self.left, self.beyond = np.full(size, np.inf), np.zeros(size), np.zeros(size)
        self.queued_at = np.full(size, np.inf)
        self.overdue = np.zeros(size, dtype=np.bool_)
        self.overdue_count = np.zeros(runs, dtype=np.intp)
        self.slack = np.tile([kind.count - kind.needed for kind in kinds], (runs, 1))
        self.free = np.tile(plant.pools, (runs, 1))
        """Crews with nothing to do; below 0, minus the length of the queue."""
        self.shelf = np.zeros((runs, len(kinds), self.spares.max() + 1))
        self.orders = np.zeros((runs, len(kinds)), dtype=np.intp)
        self.down = np.zeros(runs, dtype=np.bool_)
        self.was_up = np.ones(runs, dtype=np.bool_)
        """When time last passed, so that a stop of no length is no outage."""
        self.outcome = Outcome(np.zeros(runs), np.zeros(runs), np.zeros(len(kinds)))
        self._begin()

    def run(self) -> Outcome:
        everyone, (start, end) = np.arange(len(self.now)), self.window
        planned, waits = np.isfinite(self.interval).any(), self.wait.any()
        while True:
            units = self.due.argmin(axis=1)
            then = np.minimum(self.due[everyone, units], end)
            if len(stopped := np.flatnonzero(self.down)):
                lost = np.maximum(then[stopped] - np.maximum(self.now[stopped], start), 0.0)
                self.outcome.down[stopped] += lost
                self.outcome.blame[:] += lost @ self.plant.to_blame(self.slack[stopped] < 0)
                begun = stopped[(then[stopped] > self.now[stopped]) & self.was_up[stopped]]
                self.outcome.outages[begun] += self.now[begun] >= start
            self.was_up = np.where(then > self.now, ~self.down, self.was_up)
            self.now = then
            rows = np.flatnonzero(then < end)
            if not len(rows):
                return self.outcome
            units = units[rows]
            phase = self.phase[rows, units]
            failing = phase == _RUNNING
            if planned:
                aged = failing & (self.beyond[rows, units] >= 0)
                self._come_of_age(rows[aged], units[aged])
                failing &= ~aged
            self._fail(rows[failing], units[failing], waits)
            if waits:
                self._call_crew(rows[phase == _ORDERED], units[phase == _ORDERED])
            self._finish(rows[phase == _MENDING], units[phase == _MENDING])
            if planned:
                self._start_planned(rows[self.overdue_count[rows] > 0])
            self._settle(rows)

    def _begin(self) -> None:
        rows, units = (index.ravel() for index in np.indices(self.due.shape))
        self._renew(rows, units)
        first = 0
        for kind in self.plant.kinds:
            running = slice(first, first + kind.most_running)
            if self.window.start:
                ages, lives = settled_lives(kind, self.random, self.left[:, running].shape)
                self.left[:, running] = np.maximum(np.minimum(lives, kind.pm_interval) - ages, 0.0)
                self.beyond[:, running] = lives - kind.pm_interval
            self.due[:, running] = self.left[:, running]
            self.phase[:, running.stop : first + kind.count] = _IDLE
            first += kind.count

    def _renew(self, rows: Indexes, units: Indexes) -> None:
        lives = (
            self.location[units] + self.scale[units] * self.random.standard_exponential(len(rows)) ** self.power[units]
        )
        self.left[rows, units] = np.minimum(lives, self.interval[units])
        self.beyond[rows, units] = lives - self.interval[units]

    def _set_running(self, rows: Indexes, units: Indexes) -> None:
        self.phase[rows, units] = _RUNNING
        paused = self.down[rows] & self.plant.stop_when_down
        self.due[rows, units] = np.where(paused, np.inf, self.now[rows] + self.left[rows, units])

    def _come_of_age(self, rows: Indexes, units: Indexes) -> None:
        self.due[rows, units] += self.beyond[rows, units]
        self.beyond[rows, units] = -1.0
        self.overdue[rows, units] = True
        self.overdue_count[rows] += 1

    def _take_out(self, rows: Indexes, units: Indexes) -> None:
        """A unit stops, and one on standby takes its place."""
        kinds = self.kind[units]
        self.slack[rows, kinds] -= 1
        self.overdue_count[rows] -= self.overdue[rows, units]
        self.overdue[rows, units] = False
        covered = self.standby[units] & (self.slack[rows, kinds] >= 0)
        if covered.any():
            rows, kinds = rows[covered], kinds[covered]
            self._set_running(rows, ((self.phase[rows] == _IDLE) & (self.kind == kinds[:, None])).argmax(axis=1))

    def _fail(self, rows: Indexes, units: Indexes, waits: np.bool_) -> None:
        self._take_out(rows, units)
        if waits:
            # The part ordered now serves the failure that comes as many failures later as there are spares.
            kinds, places = self.kind[units], self.spares[units] + 1
            number = self.orders[rows, kinds]
            self.orders[rows, kinds] += 1
            self.shelf[rows, kinds, (number - 1) % places] = self.now[rows] + self.wait[units]
            arrival = self.shelf[rows, kinds, number % places]
            late = arrival > self.now[rows]
            self.phase[rows[late], units[late]], self.due[rows[late], units[late]] = _ORDERED, arrival[late]
            rows, units = rows[~late], units[~late]
        self._call_crew(rows, units)

    def _call_crew(self, rows: Indexes, units: Indexes) -> None:
        if self.plant.has_queues:
            self.free[rows, self.pool[units]] -= 1
            busy = self.free[rows, self.pool[units]] < 0
            waiting = rows[busy], units[busy]
            self.phase[waiting], self.due[waiting], self.queued_at[waiting] = _QUEUED, np.inf, self.now[rows[busy]]
            rows, units = rows[~busy], units[~busy]
        self._repair(rows, units)

    def _repair(self, rows: Indexes, units: Indexes) -> None:
        self.phase[rows, units] = _MENDING
        self.due[rows, units] = self.now[rows] + repair_times(self.random, self.mttr[units], self.spread[units])

    def _finish(self, rows: Indexes, units: Indexes) -> None:
        kinds, pools = self.kind[units], self.pool[units]
        self.slack[rows, kinds] += 1
        self._renew(rows, units)
        self._set_running(rows, units)
        idle = self.standby[units] & (self.slack[rows, kinds] > 0)
        self.phase[rows[idle], units[idle]], self.due[rows[idle], units[idle]] = _IDLE, np.inf
        if self.plant.has_queues:
            self.free[rows, pools] += 1
            wanted = self.free[rows, pools] <= 0
            rows, pools = rows[wanted], pools[wanted]
            units = np.where(self.pool == pools[:, None], self.queued_at[rows], np.inf).argmin(axis=1)
            self.queued_at[rows, units] = np.inf
            self._repair(rows, units)

    def _start_planned(self, rows: Indexes) -> None:
        """A planned replacement waits for a free crew and, where redundancy can cover for the unit, until it does."""
        while len(rows):
            places, units = np.nonzero(self.overdue[rows])
            rows = rows[places]
            ready = self._can_spare(rows, self.kind[units]) & (self.free[rows, self.pool[units]] > 0)
            rows, first = np.unique(rows[ready], return_index=True)
            units = units[ready][first]
            self._take_out(rows, units)
            self.free[rows, self.pool[units]] -= self.plant.has_queues
            self.phase[rows, units], self.due[rows, units] = _MENDING, self.now[rows] + self.duration[units]
            rows = rows[self.overdue_count[rows] > 0]

    def _can_spare(self, rows: Indexes, kinds: Indexes) -> Bools:
        able = self.vital[kinds] | (self.slack[rows, kinds] > 0)
        if len(doubtful := np.flatnonzero(~able & ~self.redundant[kinds])):
            short = self.slack[rows[doubtful]] < 0
            short[np.arange(len(doubtful)), kinds[doubtful]] = True
            able[doubtful] = ~self.plant.is_down(short)
        return np.asarray(able)

    def _settle(self, rows: Indexes) -> None:
        """Find which systems are down now and, if units stop with them, stop and restart their clocks."""
        down = self.plant.is_down(self.slack[rows] < 0)
        changed = rows[down != self.down[rows]]
        self.down[rows] = down
        if self.plant.stop_when_down and len(changed):
            running, now = self.phase[changed] == _RUNNING, self.now[changed, None]
            stopping = running & self.down[changed, None]
            self.left[changed] = np.where(stopping, self.due[changed] - now, self.left[changed])
            self.due[changed] = np.where(
                stopping, np.inf, np.where(running, now + self.left[changed], self.due[changed])
            )

"""Random laboratories and policies, most of them with something wrong."""

from datetime import date, timedelta

from compliance.metrology.intervals import Interval
from compliance.planning.policies import Shutdown, Turnaround, Weekday, load_policy
from tests.planning.records import (
    MADE,
    Records,
    against,
    by_certificate,
    by_comparison,
    with_calibrator,
)

_AWKWARD = ["2024-02-29", "2025-02-28", "2026-12-31", "2027-01-31", "2027-08-31", "2028-02-29"]


class Generated:
    def __init__(self, random):
        self.random = random
        self.on = date.fromisoformat(random.choice(_AWKWARD)) + timedelta(random.randint(-40, 3))
        self.records = Records(accredited_until=self.day(-60, 900))
        self.references, self.approved = [], []
        self.records.calibrator("CALIB", self.day(-2200, -900), "9 years")
        self.records.calibrator(
            "CALIB-2", self.day(-450, 0), "1 year", random.choice(["NMI", "CAL"])
        )
        for number in range(random.randint(1, 2)):
            self.reference(f"REF-{number}")
        for number in range(random.randint(1, 4)):
            self.system(f"SYS-{number}")

    def chance(self, probability):
        return self.random.random() < probability

    def day(self, earliest, latest):
        """So many days from `on`, and often the last of its month."""
        day = self.on + timedelta(self.random.randint(earliest, latest))
        month_end = (day.replace(day=28) + timedelta(4)).replace(day=1) - timedelta(1)
        return month_end if self.chance(0.4) and (month_end - self.on).days <= latest else day

    def reference(self, name):
        random, records = self.random, self.records
        span = (100e3, random.choice([500e3, 500e3, 300e3]))
        day, interval = self.day(-1150, -500), random.choice(["2 years", "3 years", None])
        if self.references and self.chance(0.3):
            span = self.references[0][1]
            records.system(name, "reference", ("ac", "dc"), span, test_interval=interval)
            for range_ in ("ac", "dc"):
                how = by_comparison(self.references[0][0], levels=span)
                records.test(name, day, how, range_)
            for test in ("short_term_stability", "long_term_stability", "ambient_temperature"):
                figure = {"stage": "type", "change": "0.01 %", "date": "2014-01-01", **MADE}
                records.add("initial_tests", subject=f"{name}-DIV", test=test, **figure)
        else:
            issuer = random.choice(["NMI", "CAL"])
            records.reference(name, day, issuer, ("ac", "dc"), span, test_interval=interval)
        self.references.append((name, span))
        self.history(name, ("ac", "dc"), 0.3)

    def system(self, name):
        random, records = self.random, self.records
        ranges = {each: {} for each in random.choice([["ac"], ["dc"], ["ac", "dc"]])}
        if self.chance(0.2):
            ranges["ac2"] = {random.choice(["valid_from", "valid_until"]): self.day(-30, 400)}
        new = self.chance(0.15)
        records.system(
            name,
            ranges=ranges,
            drift=random.choice(["0.1 %", "0.7 %"]),
            in_service=self.day(-5, 200) if new else self.day(-900, -200),
            test_interval=random.choice([None, None, "6 months", "2 years", "3 years"]),
            check_interval=random.choice([None, None, "1 month", "6 months", "45 days"]),
        )
        day = self.day(-480, 0)
        for range_ in ranges if not (new and self.chance(0.7)) else ():
            day = self.day(-480, 0) if self.chance(0.2) else day
            apart = range_ == "dc" and self.chance(0.4)
            for polarity in ["positive", "negative"][: random.randint(1, 2)] if apart else [None]:
                records.test(name, day, self.calibration(), range_, polarity=polarity)
        self.history(name, list(ranges), 1)
        self.approved.append(name)

    def calibration(self):
        name, span = self.random.choice(self.references)
        if self.chance(0.25):
            return by_certificate("CAL")
        if span[1] < 500e3:
            return by_comparison(name, 1000, (100e3, 200e3, 300e3), (300e3, 400e3, 500e3))
        return by_comparison(name)

    def history(self, name, ranges, trouble):
        random, records = self.random, self.records
        others = [*(each for each, _ in self.references), *self.approved, "SYS-0"]
        for _ in range(random.randint(0, 2)):
            day, range_ = self.day(-380, 0), random.choice(ranges)
            if self.chance(0.5):
                values = {f"{name}-DIV": 1000, f"{name}-DVM": 1}
                how = with_calibrator(random.choice(["CALIB", "CALIB-2"]), values)
            else:
                how = against(random.choice(others), 200e3, 0.05 * self.chance(0.15 * trouble))
            records.check(name, day, how, range_)
        for kind in ("minor_repair", "major_repair", "investigation", "withdrawn"):
            if self.chance(0.08 * trouble):
                records.event(name, self.day(-200, 0), kind)
        if self.chance(0.08 * trouble):
            records.add(
                "components", id=f"{name}-NEW", kind="instrument", serial=f"{name}-3", model="V"
            )
            figure = {"stage": ["type", "routine"], "value": 1, "date": "2014-01-01", **MADE}
            records.add("initial_tests", subject=f"{name}-NEW", test="scale_factor", **figure)
            figure = {"stage": "type", "change": "0.01 %", "date": "2014-01-01", **MADE}
            records.add("initial_tests", subject=f"{name}-NEW", test="software", **figure)
            swap = {"removed": f"{name}-DVM", "installed": f"{name}-NEW", "equivalent": True}
            records.event(name, self.day(-3, 0), "component_replaced", **swap)

    def policy(self):
        random = self.random
        policy = load_policy(random.choice(["own", "own", "annual", "longest", "stability"]))
        if self.chance(0.3):
            return policy
        starts = [self.day(-10, 700) for _ in range(random.randint(0, 3))]
        ends = [start + timedelta(random.choice([0, 14, 100])) for start in starts]
        takes = Interval(0, random.choice([5, 30]))
        return policy.model_copy(
            update={
                "working_days": random.sample(list(Weekday), random.choice([1, 3, 5, 7])),
                "shutdowns": [
                    Shutdown(**{"from": a}, until=b) for a, b in zip(starts, ends, strict=True)
                ],
                "visits_per_day": random.choice([None, 1, 2]),
                "turnaround": random.choice([None, Interval(0, 21), Interval(2)]),
                "turnarounds": [Turnaround(of="SYS-0", takes=takes)] * self.chance(0.2),
            }
        )

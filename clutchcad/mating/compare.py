"""Compares the two sides of a joint, with one finding for each aspect."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from clutchcad.core import Finding, Verdict, judged, plain, tidy
from clutchcad.mating.sides import Cylindrical, HolePattern, KeySize, NamedSide, Side, offer_of
from clutchcad.model import InterfaceKind, Model
from clutchcad.standards.iso286 import known_limits
from clutchcad.standards.screws import screws_for

CENTRING_PLAY = 0.5
"""How much wider than its spigot a recess may be, in mm. Around a hollow shaft the makers leave 0.2."""


class Mate(NamedTuple):
    """The name of one of the part's interfaces, and its counterpart."""

    name: str
    partner: NamedSide


def compare(model: Model, mate: Mate, *, with_assumed: bool = True) -> list[Finding]:
    """Return the findings for one mate. `with_assumed=False` skips the search for assumed dimensions."""
    theirs, kind = mate.partner.side, model.interfaces[mate.name].kind
    flanged = kind is InterfaceKind.FLANGE
    whole = bool(theirs.shaft if flanged else theirs.centring or theirs.holes)
    pair = _Pair(offer_of(model, mate.name, whole), mate.partner, with_assumed)
    findings: list[Finding] = []
    if flanged or kind is InterfaceKind.RECESS or theirs.centring:
        findings += pair.centrings()
    if flanged or theirs.holes:
        findings += pair.holes()
    if theirs.shaft:
        findings += pair.shafts()
    return findings


@dataclass(frozen=True)
class _Pair:
    ours: NamedSide
    theirs: NamedSide
    with_assumed: bool

    def finding(self, kind: str, holds: bool, text: str, aspect: Callable[[Side], object], **data: Any) -> Finding:
        """Return a finding that is unverified if an assumed dimension affects the `aspect` of either side."""
        assumed: tuple[str, ...] = ()
        if self.with_assumed:
            assumed = (
                *self.ours.assumptions(aspect),
                *(f"{each} of {self.theirs.label}" for each in self.theirs.assumptions(aspect)),
            )
        return Finding(judged(holds, assumed), kind, (self.ours.label, self.theirs.label), text, data, assumed)

    def fixed_finding(self, verdict: Verdict, kind: str, text: str, **data: Any) -> Finding:
        """Return a finding with a given verdict, whatever is assumed."""
        return Finding(verdict, kind, (self.ours.label, self.theirs.label), text, data)

    def centrings(self) -> Iterator[Finding]:
        ours, theirs = self.ours.side, self.theirs.side
        options = [
            (mine, other)
            for mine in (ours.centring, ours.other_centring)
            for other in (theirs.centring, theirs.other_centring)
            if mine and other
        ]
        if not options:
            if ours.centring is None:
                yield self.fixed_finding(Verdict.FAIL, "design", f"There is no flange around {self.ours.label}.")
            elif not ours.optional_centring:
                word = _word(ours.centring, "centring")
                yield self.fixed_finding(
                    Verdict.UNVERIFIED, "centring", f"Nothing was given for the {word} {ours.centring}."
                )
            return
        mine, other = min(
            options, key=lambda both: (both[0].hole == both[1].hole, abs(both[0].diameter - both[1].diameter))
        )
        yield self._diameters("centring", mine, other, lambda side: _sizes(side.centring, side.other_centring))
        spigot, recess = sorted((mine, other), key=lambda each: each.hole)
        if recess.hole and not spigot.hole and spigot.length is not None and recess.length is not None:
            holds = spigot.length <= recess.length
            text = f"The spigot is {plain(spigot.length)} long, and the recess {'' if holds else 'only '}"
            yield self.finding(
                "centring_depth",
                holds,
                f"{text}{plain(recess.length)} deep.",
                lambda side: side.centring and side.centring.length,
                length_mm=spigot.length,
                depth_mm=recess.length,
            )

    def shafts(self) -> Iterator[Finding]:
        mine, other = self.ours.side.shaft, self.theirs.side.shaft
        assert other is not None
        if mine is None:
            if self.theirs.source is None:
                yield self.fixed_finding(
                    Verdict.UNVERIFIED, "diameter", f"No bore or shaft at {self.ours.label} meets {other}."
                )
            return
        yield self._diameters("diameter", mine, other, lambda side: _sizes(side.shaft))
        if mine.hole != other.hole:
            bore, shaft = (self.ours.side, self.theirs.side)[:: 1 if mine.hole else -1]
            yield from self._depth(bore, shaft)
            yield self._key(bore.key, shaft.key)

    def _diameters(self, kind: str, mine: Cylindrical, other: Cylindrical, aspect: Callable[[Side], object]) -> Finding:
        if mine.hole == other.hole:
            text = f"Both sides have a {_word(mine, kind)}, {mine} and {other}; neither takes the other."
            return self.fixed_finding(Verdict.FAIL, "design", text)
        shaft, hole = sorted((mine, other), key=lambda each: each.hole)
        both = f"{_word(shaft, kind).capitalize()} {shaft} in {_word(hole, kind)} {hole}"
        data: dict[str, Any] = {"hole": _limits(hole), "shaft": _limits(shaft)}
        play = tidy(round(hole.diameter - shaft.diameter, 6))
        if not 0 <= play <= (CENTRING_PLAY if kind == "centring" else 0):
            text = f"{both}: it is {plain(abs(play))} mm too {'thin' if play > 0 else 'thick'}."
            return self.finding(kind, False, text, aspect, **data, difference_mm=-play)
        outer, inner = known_limits(hole.diameter, hole.tolerance), known_limits(shaft.diameter, shaft.tolerance)
        if outer is None or inner is None:
            lacking = " and the ".join(
                _word(each, kind) for each, found in ((shaft, inner), (hole, outer)) if not found
            )
            text = f"{both}: the sizes agree, but the fit is not known without a tolerance class for the {lacking}."
            found = self.finding(kind, True, text, aspect, **data)
            return Finding(Verdict.UNVERIFIED, kind, found.names, text, data, found.measure)
        least = tidy(1000 * play + outer.lower_um - inner.upper_um)
        most = tidy(1000 * play + outer.upper_um - inner.lower_um)
        fit = "clearance" if least >= 0 else "interference" if most <= 0 else "transition"
        advised = (self.ours if mine.hole else self.theirs).side.recommended if kind == "diameter" else ""
        text = f"{both}: {fit} fit, with a clearance of {plain(least)} to {plain(most)} um."
        if advised:
            text += " The maker recommends " + ("it." if advised == shaft.tolerance else f"{advised} instead.")
        pressed = fit == "interference" and advised != shaft.tolerance
        return self.finding(
            kind,
            not pressed,
            text + (" It would have to be pressed in." if pressed else ""),
            aspect,
            **data,
            min_clearance_um=least,
            max_clearance_um=most,
            fit=fit,
            recommended=advised == shaft.tolerance if advised else None,
            recommended_class=advised or None,
        )

    def _depth(self, bore: Side, shaft: Side) -> Iterator[Finding]:
        assert bore.shaft
        assert shaft.shaft
        depth, length, gap = bore.shaft.length, shaft.shaft.length, tidy(bore.setback + shaft.setback)
        if gap < 0:
            text = f"The shaft's shoulder meets the bore's mouth {plain(-gap)} mm before the flanges meet."
            yield self.finding("depth", False, text, lambda side: side.setback)
        elif depth is not None and length is not None:
            enters = tidy(length - gap)
            holds = enters >= min(bore.shaft.diameter / 4, depth) and (enters <= depth or not bore.blind)
            text = f"The shaft enters {plain(max(enters, 0))} mm, and the bore is {plain(depth)} deep"
            if not holds and enters <= depth:
                text += ": it engages less than a quarter of its diameter"
            if enters > depth:
                text += f": {plain(tidy(enters - depth))} mm " + (
                    "too long" if bore.blind else "come out at the far end"
                )
            # A mouth that lies further back leaves more room, so the setback matters only to a shaft that needs it.
            yield self.finding(
                "depth",
                holds,
                text + ".",
                lambda side: (
                    (side.shaft and side.shaft.length, side.setback if gap and length > depth else None)
                    if bore.blind
                    else None
                ),
                engagement_mm=max(enters, 0),
                depth_mm=depth,
            )
        elif depth is not None and bore.blind and bore is self.ours.side:
            assumed = " by assumption" if self.ours.assumptions(lambda side: side.shaft and side.shaft.length) else ""
            text = f"The bore is blind and {plain(depth)} deep{assumed}; the shaft's length was not given."
            yield self.fixed_finding(Verdict.PASS, "depth", text, depth_mm=depth)

    def _key(self, bore: KeySize | None, shaft: KeySize | None) -> Finding:
        mine = self.ours.side.key
        assert mine is not None
        data = {"key_width_mm": mine.width or None, "key_height_mm": mine.height, "keyway_depth_mm": mine.depth}
        if bore is None or shaft is None:
            assumed = ", by assumption" if self.ours.assumptions(lambda side: side.key) else ""
            text = f"The other side needs a keyway for a key {mine}{assumed}." if mine.width else "It has no keyway."
            return self.fixed_finding(Verdict.PASS, "key", text, **data)
        if not (bore.width and shaft.width):
            holds = bore.width == shaft.width
            having, lacking = ("bore", "shaft") if bore.width else ("shaft", "bore")
            text = f"The {having} has a keyway for a key {bore if bore.width else shaft}, but the {lacking} has none."
            text = "Neither side has a keyway." if holds else text
        else:
            holds = bore.width == shaft.width
            if shaft.height and shaft.depth and bore.depth:
                holds &= round(shaft.height - shaft.depth, 6) <= bore.depth
            elif shaft.height and bore.height:
                holds &= shaft.height == bore.height
            text = f"The key {shaft} {'fits' if holds else 'does not fit'} the keyway for {bore}."
        return self.finding("key", holds, text, lambda side: side.key, **data)

    def holes(self) -> Iterator[Finding]:
        mine, other = self.ours.side.holes, self.theirs.side.holes
        if mine is None or other is None:
            if mine:
                yield self.fixed_finding(
                    Verdict.UNVERIFIED, "bolt_circle", f"Nothing was given for the {mine.size} holes."
                )
            return
        if mine.rectangle and other.rectangle:
            feet, base = mine.rectangle, other.rectangle
            widest = feet.across_max or feet.across
            across = plain(feet.across) + (f" to {plain(widest)}" if feet.across_max else "")
            yield self.finding(
                "hole_pattern",
                base.along == feet.along and feet.across <= base.across <= widest,
                f"The feet's holes are {plain(feet.along)} apart along the axis and {across} across; the others "
                f"{plain(base.along)} and {plain(base.across)}.",
                lambda side: (
                    side.holes and side.holes.rectangle and (side.holes.rectangle.along, side.holes.rectangle.across)
                ),
            )
        else:
            yield from self._circles(mine, other)
        holds, text = _screws(mine, other)
        yield self.finding("screws", holds, text, lambda side: side.holes and side.holes.size)

    def _circles(self, mine: HolePattern, other: HolePattern) -> Iterator[Finding]:
        same = mine.circle == other.circle
        text = f"Ø{plain(mine.circle or 0)}" + ("" if same else f" here and Ø{plain(other.circle or 0)} there")
        yield self.finding(
            "bolt_circle",
            same,
            f"The bolt circles are {text}.",
            lambda side: side.holes and side.holes.circle,
            bolt_circles_mm=[mine.circle, other.circle],
        )
        # Each of the part's holes needs a partner, and either side can be turned to find it.
        holds = other.count % mine.count == 0
        text = f"{mine.count} holes here and {other.count} there."
        if holds and mine.angle is not None and other.angle is not None:
            pitch = 360 / other.count
            if turn := abs(tidy(round((mine.angle - other.angle + pitch / 2) % pitch - pitch / 2, 6))):
                text += f" They line up once one side is turned by {plain(turn)} deg."
        yield self.finding(
            "hole_pattern", holds, text, lambda side: side.holes and (side.holes.count, side.holes.angle)
        )


def _screws(mine: HolePattern, other: HolePattern) -> tuple[bool, str]:
    if mine.diameter is None and other.diameter is None:
        return False, f"Both sides are tapped, {mine.thread} and {other.thread}; no screw can clamp them."
    first, second = (
        [each.thread] if each.thread else [s.name for s in screws_for(each.diameter or 0)] for each in (mine, other)
    )
    shared = [name for name in first if name in second]
    both = f"{mine.size} here and {other.size} there"
    if not shared:
        return False, f"{both}: they are not made for the same screw."
    tapped = mine.diameter is None or other.diameter is None
    return True, f"{both}: {shared[0]} screws{'' if tapped else ' with nuts'}."


def _word(what: Cylindrical, kind: str) -> str:
    return (("shaft", "bore"), ("spigot", "recess"))[kind == "centring"][what.hole]


def _sizes(*rounds: Cylindrical | None) -> list[float]:
    return [each.diameter for each in rounds if each]


def _limits(what: Cylindrical) -> dict[str, Any]:
    lower, upper = known_limits(what.diameter, what.tolerance) or (None, None)
    return {"diameter_mm": what.diameter, "tolerance": what.tolerance or None, "lower_um": lower, "upper_um": upper}

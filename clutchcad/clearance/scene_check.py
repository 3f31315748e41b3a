"""A whole check: the joints, and then the pairs whose boxes say that they may matter."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from clutchcad.clearance.assumed_faces import AssumedFaces
from clutchcad.clearance.check_result import Check
from clutchcad.clearance.contacts.joints import find_joints
from clutchcad.clearance.measure import Gap, corners
from clutchcad.clearance.motion.rotation import Motion
from clutchcad.clearance.pairs import Outcome, Pair
from clutchcad.clearance.scene import PlacedBody, Scene, matches
from clutchcad.clearance.setup import Item, Rule
from clutchcad.clearance.triangles import Floats, box_corners, box_gaps, to_local, vector
from clutchcad.core import Finding, InputError, Verdict, one_of, quoted, reported
from clutchcad.model import Model
from clutchcad.parts.inspection import contains

Sight = tuple[Pair, Outcome]


def check_scene(scene: Scene) -> Check:
    setup = scene.setup
    _refuse_unknown_names(scene)
    found = find_joints(scene)
    motion, guessed = Motion(scene, found.joints), dict[tuple[PlacedBody, bool], AssumedFaces]()
    _refuse_what_has_no_effect(scene, motion)
    boxes = np.array([motion.swept(piece).box for piece in scene.pieces])
    slack = [motion.swept(piece).accuracy for piece in scene.pieces]
    widest = max(setup.clearance, *(rule.clearance or 0 for rule in setup.rules), 0)
    widest += max(setup.margin, *(rule.margin or 0 for rule in setup.rules), 2 * max(slack), 0.01)

    sights: list[Sight] = []
    nearest: tuple[Gap, Pair] | None = None
    least = np.inf
    for bound, one, other in _by_distance(scene, motion, boxes):
        if bound > max(widest, least):
            break
        pair = Pair((one, other), motion, setup.clearance, setup.margin, guessed)
        rules = _rules(scene, one.name, other.name)
        for rule in rules:
            pair.clearance = pair.clearance if rule.clearance is None else rule.clearance
            pair.ruled |= rule.clearance is not None
            pair.margin = pair.margin if rule.margin is None else rule.margin
        if (rules and rules[-1].ignore) or bound > max(pair.reach, least):
            continue
        outcome = pair.judge(least)
        if outcome.shared:
            least = 0
        elif outcome.gap and outcome.gap.distance < least:
            least, nearest = outcome.gap.distance, (outcome.gap, pair)
        if outcome.finding:
            sights.append((pair, outcome))

    place = {piece: n for n, piece in enumerate(scene.pieces)}
    sights.sort(key=lambda sight: [place[piece] for piece in sight[0].pieces])
    between = [outcome.finding for _, outcome in sights if outcome.finding]
    joined = {joint.piece for joint in found.joints}
    findings = [
        *_at_joints(scene, [*found.findings, *motion.oddities(scene)]),
        *_unmeasured(scene),
        *_with_enclosed(scene, boxes, between, joined),
    ]
    notes = [*scene.notes, *found.notes]
    notes += (f"By a rule, {' and '.join(rule.between)} were not checked." for rule in setup.rules if rule.ignore)
    notes += motion.notes()
    return Check(
        setup=setup,
        findings=tuple(sorted(findings, key=lambda each: each.verdict is not Verdict.FAIL)),
        contacts=tuple(each for each in found.findings if each.verdict is Verdict.PASS),
        min_clearance_mm=None if least == np.inf else reported(least),
        nearest=None if nearest is None or nearest[0].distance > least else _nearest(*nearest),
        overlap_mm3=reported(sum(outcome.shared.volume for _, outcome in sights if outcome.shared)),
        notes=tuple(dict.fromkeys(notes)),
        _scene=scene,
        _sights={(pair.pieces[0].name, pair.pieces[1].name): (pair, outcome) for pair, outcome in sights},
    )


def _nearest(gap: Gap, pair: Pair) -> dict[str, object]:
    points = [[reported(each) for each in point] for point in gap.points]
    return {"names": [piece.name for piece in pair.pieces], "points_mm": points, "accuracy_mm": reported(gap.error)}


def _by_distance(scene: Scene, motion: Motion, boxes: Floats) -> Iterator[tuple[float, PlacedBody, PlacedBody]]:
    """The pairs, by the least that their distance can be.

    Two obstacles, or two bodies of one file, are a pair only if one of them turns and the other does not turn with it.
    """
    pieces, items = scene.pieces, scene.setup.items
    owner = np.array([items.index(piece.item) for piece in pieces])
    obstacle = np.array([piece.item.obstacle for piece in pieces])
    carried = np.array([motion.spindle_of(piece) is not None for piece in pieces])
    found = []
    for n in np.flatnonzero(~obstacle | carried).tolist():
        apart = [not motion.together(pieces[n], each) for each in pieces] if carried[n] else False
        others = np.flatnonzero((owner != owner[n]) | apart)
        found.append(np.sort(np.stack([np.full_like(others, n), others], axis=1), axis=1))
    pairs = np.unique(np.concatenate(found), axis=0)
    bounds = box_gaps(boxes[pairs[:, 0]], boxes[pairs[:, 1]])
    for n in np.argsort(bounds, kind="stable").tolist():
        yield float(bounds[n]), scene.pieces[pairs[n, 0]], scene.pieces[pairs[n, 1]]


def _with_enclosed(scene: Scene, boxes: Floats, findings: list[Finding], joined: set[PlacedBody]) -> list[Finding]:
    """A body wholly within a part fails, whatever we have guessed of its inside."""
    for item in scene.setup.items:
        if not isinstance(item.source, Model):
            continue
        own = boxes[[piece.item is item for piece in scene.pieces]]
        inside = ((boxes[:, 0] >= own[:, 0].min(axis=0)) & (boxes[:, 1] <= own[:, 1].max(axis=0))).all(axis=1)
        for piece in (scene.pieces[n] for n in np.flatnonzero(inside)):
            if piece.item is item or piece in joined or not _enclosed(item, item.source, piece):
                continue
            names = {each.name for each in scene.of(item)}
            overlaps = [
                each
                for each in findings
                if each.kind == "overlap" and piece.name in each.names and names & set(each.names)
            ]
            findings = [
                replace(each, verdict=Verdict.FAIL, measure=()) if each in overlaps else each for each in findings
            ]
            if not overlaps:
                middle = [reported(each) for each in piece.body.box.mean(axis=0)]
                text = f"{piece.name} lies inside {item.name}."
                findings.append(Finding(Verdict.FAIL, "inside", (item.name, piece.name), text, {"points_mm": [middle]}))
    return findings


def _enclosed(item: Item, model: Model, piece: PlacedBody) -> bool:
    envelope = model.geometry.envelope().shape
    points = np.concatenate([corners(piece.body, 30), (box_corners(piece.body.box) + piece.body.box.mean(axis=0)) / 2])
    return all(contains(envelope, vector(each)) for each in to_local(item.pose(), points))


def _rules(scene: Scene, one: str, other: str) -> list[Rule]:
    orders = ((one, other), (other, one))
    return [rule for rule in scene.setup.rules if any(all(map(matches, names, rule.between)) for names in orders)]


def _at_joints(scene: Scene, findings: list[Finding]) -> Iterator[Finding]:
    """Those that do not pass. A rule that ignores a whole part ignores its interfaces too."""
    for finding in findings:
        rules = _rules(scene, finding.names[0].partition(":")[0], finding.names[1])
        if finding.verdict is not Verdict.PASS and not (rules and rules[-1].ignore):
            yield finding


def _unmeasured(scene: Scene) -> Iterator[Finding]:
    """A finding for each body that could not be measured, unless rules ignore it against every part."""
    parts = [item.name for item in scene.setup.items if not item.obstacle]
    for name, defect in scene.unmeasured.items():
        for part in [each for each in parts if not matches(name, each)] or parts:
            if not ((rules := _rules(scene, part, name)) and rules[-1].ignore):
                yield Finding(Verdict.UNVERIFIED, "unmeasured", (part, name), f"{name} {defect}")
                break


def _refuse_unknown_names(scene: Scene) -> None:
    """A misspelt name would leave a rule without effect."""
    setup, own = scene.setup, [piece for piece in scene.pieces if not piece.component]
    asked = [("a rule", pattern, scene.pieces) for rule in setup.rules for pattern in rule.between]
    asked += [
        (key, pattern, own)
        for key, each in (("stationary", setup.stationary), ("rotating", setup.rotating))
        for pattern in each
    ]
    for what, pattern, among in asked:
        if not any(matches(name, pattern) for name in (*(piece.name for piece in among), *scene.unmeasured)):
            below = [piece.name for piece in among if piece.item.name == pattern.partition("/")[0]]
            below = [piece.name for piece in among if piece.matches(f"*/{pattern}*")] or below
            names = below[:20] or list(dict.fromkeys(piece.item.name for piece in among)) or ["a body of a file"]
            raise InputError(f"{what} names {quoted(pattern)}, which is not there; choose {one_of(names)}")


def _refuse_what_has_no_effect(scene: Scene, motion: Motion) -> None:
    for pattern in scene.setup.rotating:
        if not any(motion.spindle_of(piece) for piece in scene.pieces if piece.matches(pattern)):
            raise InputError(
                f"rotating names {quoted(pattern)}, but that touches nothing that turns, so it has no axis"
            )
    for rule in scene.setup.rules:
        sides = [[piece for piece in scene.pieces if piece.matches(pattern)] for pattern in rule.between]
        first, second = ({piece.item for piece in pieces} for pieces in sides)
        turning = any(motion.spindle_of(piece) for pieces in sides for piece in pieces)
        if (
            first
            and second
            and not turning
            and all(one is other or (one.obstacle and other.obstacle) for one in first for other in second)
        ):
            raise InputError(
                f"the rule for {' and '.join(map(quoted, rule.between))} would never apply: standing bodies are "
                "checked against each other only if they are in two items, of which one is a [[part]]"
            )

"""Checks a whole scene: first the joints, then the pairs of bodies whose bounding boxes are close enough to matter."""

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

JudgedPair = tuple[Pair, Outcome]
"""A pair that gave a finding, with its measurements, which are kept for the pictures."""


def check_scene(scene: Scene) -> Check:
    """Find the joints, infer what rotates, judge the pairs, and return the result."""
    setup = scene.setup
    _refuse_unknown_names(scene)
    found = find_joints(scene)
    motion, assumed_faces = Motion(scene, found.joints), dict[tuple[PlacedBody, bool], AssumedFaces]()
    _refuse_what_has_no_effect(scene, motion)
    boxes = np.array([motion.swept(placed).box for placed in scene.bodies])
    slack = [motion.swept(placed).accuracy for placed in scene.bodies]
    widest = max(setup.clearance, *(rule.clearance or 0 for rule in setup.rules), 0)
    widest += max(setup.margin, *(rule.margin or 0 for rule in setup.rules), 2 * max(slack), 0.01)

    judged: list[JudgedPair] = []
    nearest: tuple[Gap, Pair] | None = None
    least = np.inf
    for bound, one, other in _by_distance(scene, motion, boxes):
        if bound > max(widest, least):
            break
        pair = Pair((one, other), motion, setup.clearance, setup.margin, assumed_faces)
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
            judged.append((pair, outcome))

    place = {placed: n for n, placed in enumerate(scene.bodies)}
    judged.sort(key=lambda each: [place[placed] for placed in each[0].placed])
    between = [outcome.finding for _, outcome in judged if outcome.finding]
    joined = {joint.body for joint in found.joints}
    findings = [
        *_at_joints(scene, [*found.findings, *motion.findings(scene)]),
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
        overlap_mm3=reported(sum(outcome.shared.volume for _, outcome in judged if outcome.shared)),
        notes=tuple(dict.fromkeys(notes)),
        _scene=scene,
        _pairs={(pair.placed[0].name, pair.placed[1].name): (pair, outcome) for pair, outcome in judged},
    )


def _nearest(gap: Gap, pair: Pair) -> dict[str, object]:
    points = [[reported(each) for each in point] for point in gap.points]
    return {"names": [placed.name for placed in pair.placed], "points_mm": points, "accuracy_mm": reported(gap.error)}


def _by_distance(scene: Scene, motion: Motion, boxes: Floats) -> Iterator[tuple[float, PlacedBody, PlacedBody]]:
    """Yield the pairs of bodies, each after the distance between their bounding boxes, nearest first.

    Two obstacles, or two bodies of one file, are a pair only if one rotates relative to the other.
    """
    bodies, items = scene.bodies, scene.setup.items
    owner = np.array([items.index(placed.item) for placed in bodies])
    obstacle = np.array([placed.item.obstacle for placed in bodies])
    carried = np.array([motion.group_of(placed) is not None for placed in bodies])
    found = []
    for n in np.flatnonzero(~obstacle | carried).tolist():
        apart = [not motion.together(bodies[n], each) for each in bodies] if carried[n] else False
        others = np.flatnonzero((owner != owner[n]) | apart)
        found.append(np.sort(np.stack([np.full_like(others, n), others], axis=1), axis=1))
    pairs = np.unique(np.concatenate(found), axis=0)
    bounds = box_gaps(boxes[pairs[:, 0]], boxes[pairs[:, 1]])
    for n in np.argsort(bounds, kind="stable").tolist():
        yield float(bounds[n]), scene.bodies[pairs[n, 0]], scene.bodies[pairs[n, 1]]


def _with_enclosed(scene: Scene, boxes: Floats, findings: list[Finding], joined: set[PlacedBody]) -> list[Finding]:
    """Return the findings with a failure for each body wholly inside a part, even if the part's inside is assumed."""
    for item in scene.setup.items:
        if not isinstance(item.source, Model):
            continue
        ours = boxes[[placed.item is item for placed in scene.bodies]]
        inside = ((boxes[:, 0] >= ours[:, 0].min(axis=0)) & (boxes[:, 1] <= ours[:, 1].max(axis=0))).all(axis=1)
        for placed in (scene.bodies[n] for n in np.flatnonzero(inside)):
            if placed.item is item or placed in joined or not _enclosed(item, item.source, placed):
                continue
            names = {each.name for each in scene.of(item)}
            between = (each for each in findings if placed.name in each.names and names & set(each.names))
            overlaps = [each for each in between if each.kind == "overlap"]
            findings = [
                replace(each, verdict=Verdict.FAIL, measure=()) if each in overlaps else each for each in findings
            ]
            if not overlaps:
                middle = [reported(each) for each in placed.body.box.mean(axis=0)]
                text = f"{placed.name} lies inside {item.name}."
                findings.append(
                    Finding(Verdict.FAIL, "inside", (item.name, placed.name), text, {"points_mm": [middle]})
                )
    return findings


def _enclosed(item: Item, model: Model, placed: PlacedBody) -> bool:
    envelope = model.geometry.envelope().shape
    points = np.concatenate(
        [corners(placed.body, 30), (box_corners(placed.body.box) + placed.body.box.mean(axis=0)) / 2]
    )
    return all(contains(envelope, vector(each)) for each in to_local(item.pose(), points))


def _rules(scene: Scene, one: str, other: str) -> list[Rule]:
    orders = ((one, other), (other, one))
    return [rule for rule in scene.setup.rules if any(all(map(matches, names, rule.between)) for names in orders)]


def _at_joints(scene: Scene, findings: list[Finding]) -> Iterator[Finding]:
    """Yield the joint findings that do not pass. A rule that ignores a whole part also ignores its interfaces."""
    for finding in findings:
        rules = _rules(scene, finding.names[0].partition(":")[0], finding.names[1])
        if finding.verdict is not Verdict.PASS and not (rules and rules[-1].ignore):
            yield finding


def _unmeasured(scene: Scene) -> Iterator[Finding]:
    """Yield a finding for each body that could not be measured, unless rules ignore it against every part."""
    parts = [item.name for item in scene.setup.items if not item.obstacle]
    for name, defect in scene.unmeasured.items():
        for part in [each for each in parts if not matches(name, each)] or parts:
            if not ((rules := _rules(scene, part, name)) and rules[-1].ignore):
                yield Finding(Verdict.UNVERIFIED, "unmeasured", (part, name), f"{name} {defect}")
                break


def _refuse_unknown_names(scene: Scene) -> None:
    """Refuse a name that matches no body, since a misspelt name would silently have no effect."""
    setup, from_files = scene.setup, [placed for placed in scene.bodies if not placed.component]
    patterns = [("a rule", pattern, scene.bodies) for rule in setup.rules for pattern in rule.between]
    patterns += [("stationary", pattern, from_files) for pattern in setup.stationary]
    patterns += [("rotating", pattern, from_files) for pattern in setup.rotating]
    for what, pattern, among in patterns:
        if not any(matches(name, pattern) for name in (*(placed.name for placed in among), *scene.unmeasured)):
            below = [placed.name for placed in among if placed.item.name == pattern.partition("/")[0]]
            below = [placed.name for placed in among if placed.matches(f"*/{pattern}*")] or below
            names = below[:20] or list(dict.fromkeys(placed.item.name for placed in among)) or ["a body of a file"]
            raise InputError(f"{what} names {quoted(pattern)}, which is not there; choose {one_of(names)}")


def _refuse_what_has_no_effect(scene: Scene, motion: Motion) -> None:
    for pattern in scene.setup.rotating:
        if not any(motion.group_of(placed) for placed in scene.bodies if placed.matches(pattern)):
            raise InputError(f"rotating names {quoted(pattern)}, but that touches no rotating body, so it has no axis")
    for rule in scene.setup.rules:
        sides = [[placed for placed in scene.bodies if placed.matches(pattern)] for pattern in rule.between]
        first, second = ({placed.item for placed in bodies} for bodies in sides)
        rotating = any(motion.group_of(placed) for bodies in sides for placed in bodies)
        unchecked = all(one is other or (one.obstacle and other.obstacle) for one in first for other in second)
        if first and second and unchecked and not rotating:
            raise InputError(
                f"the rule for {' and '.join(map(quoted, rule.between))} would never apply: stationary bodies are "
                "checked against each other only if they are in two items, of which one is a [[part]]"
            )

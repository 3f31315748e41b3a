"""Small machines around catalogue parts, each with parameters for its typical mistakes.

Each is drawn in the part's coordinates. As in most CAD systems, a tapped hole has its tap drill's size, a screw its
nominal one, and a bearing is one solid.
"""

import math

import cadquery as cq

ASKEW = ((120, -45, 300), (1, 1, 0.5), 30)
X, Y, Z, DOWN, BACK = (1, 0, 0), (0, 1, 0), (0, 0, 1), (0, -1, 0), (0, 0, -1)
TAP = {3: 2.5, 4: 3.3, 5: 4.2, 6: 5, 8: 6.8, 10: 8.5}
HEAD = {3: 5.5, 4: 7, 5: 8.5, 6: 10, 8: 13, 10: 16}  # ISO 4762; also a hexagon's width across flats
# b, h, t1 and t2 of DIN 6885.
KEY = {12: (4, 4, 2.5, 1.8), 14: (5, 5, 3, 2.3), 19: (6, 6, 3.5, 2.8), 24: (8, 7, 4, 3.3), 30: (8, 7, 4, 3.3)}


def place(at=(0, 0, 0), axis=Z, turn=0):
    """The location that --at, --axis and --turn describe."""
    axis = cq.Vector(axis).normalized()
    about = cq.Vector(Z).cross(axis)
    swing = cq.Location((0, 0, 0), about.toTuple() if about.Length else Y, math.degrees(math.acos(axis.z)))
    return cq.Location(at) * swing * cq.Location((0, 0, 0), Z, turn)


def put(shape, at, axis=Z):
    return shape.moved(place(at, axis))


def cyl(d, z0, z1, chamfer=0, bore=0, at=(0, 0)):
    w = cq.Workplane(origin=(*at, z0)).circle(d / 2)
    w = (w.circle(bore / 2) if bore else w).extrude(z1 - z0)
    return (w.edges("%CIRCLE").chamfer(chamfer) if chamfer else w).val()


def box(x0, x1, y0, y1, z0, z1, chamfer=0):
    w = cq.Workplane(origin=(x0, y0, z0)).box(x1 - x0, y1 - y0, z1 - z0, centered=False)
    return (w.edges("|Z").chamfer(chamfer) if chamfer else w).val()


def join(first, *others):
    return first.fuse(*others).clean()


def circle(d, n=4, start=45):
    return [(d / 2 * math.cos(a), d / 2 * math.sin(a)) for a in (math.radians(start + 360 * i / n) for i in range(n))]


def holes(d, points, z0, z1):
    return [cyl(d, z0, z1, at=p) for p in points]


def hexagon(across, z0, z1):
    return cq.Workplane(origin=(0, 0, z0)).polygon(6, across / math.cos(math.pi / 6)).extrude(z1 - z0).val()


def screws(name, m, length, seats, axis, washer=0, head=None, nut=None):
    """Cap screws that point along `axis` from the faces at `seats`; `nut` is the grip, if they have nuts."""
    head = head or m
    shank = cq.Workplane(origin=(0, 0, -washer)).circle(m / 2).extrude(length).faces(">Z").chamfer(m / 10).val()
    top = cyl(HEAD[m], -washer - head, -washer).cut(hexagon(0.8 * m, -washer - head, -washer - head / 2))
    kit = {f"{name}_screw_M{m}x{length}": join(top, shank)}
    if washer:
        kit[f"{name}_washer"] = cyl(2 * m, -washer, 0, bore=m + 0.4)
    if nut:
        kit[f"{name}_nut"] = hexagon(HEAD[m], nut, nut + 0.8 * m).cut(cyl(TAP[m], nut, nut + m))
    return {f"{n}_{i}": put(s, p, axis) for i, p in enumerate(seats, 1) for n, s in kit.items()}


def on(points, z):
    return [(x, y, z) for x, y in points]


def key(d, z0, z1, width=None):
    """A round-ended key, DIN 6885 A, on top of a shaft. Cut it from the shaft for the keyseat."""
    b, h, t1, _ = KEY[d]
    return cq.Workplane("XZ", origin=(0, d / 2 - t1, (z0 + z1) / 2)).slot2D(z1 - z0, width or b, 90).extrude(-h).val()


def keyed(hub, d, bore=None, width=None):
    b, _, _, t2 = KEY[d]
    return hub.cut(cyl(bore or d, -999, 999), box(-(width or b) / 2, (width or b) / 2, 0, d / 2 + t2, -999, 999))


def pulley(d, z0, z1):
    """For a flat or toothed belt of diameter d, between two rims."""
    return join(cyl(d, z0, z1), cyl(d + 8, z0, z0 + 2, 0.5), cyl(d + 8, z1 - 2, z1, 0.5))


def belt(d, x, z0, z1):
    def loop(dia):
        return cq.Workplane(origin=(x / 2, 0, z0)).slot2D(abs(x) + dia, dia).extrude(z1 - z0).val()

    return loop(d + 6).cut(loop(d))


def pillow(name, d, outer, z, floor):
    """A bearing in its block, which stands on y = floor."""
    block = join(
        cyl(outer + 20, z - 12, z + 12, 1),
        box(-outer / 2, outer / 2, floor, 0, z - 10, z + 10),
        box(-outer - 10, outer + 10, floor, floor + 14, z - 18, z + 18, 2),
    )
    return {f"{name}_block": block.cut(cyl(outer, z - 20, z + 20)), f"{name}_bearing": cyl(outer, z - 7, z + 7, 0.6, d)}


def motor(z, flange, bolts, spigot, hole, d, length, width=None):
    """An IEC motor with its flange's face at z and its shaft toward +Z."""
    body = join(
        cyl(flange, z - 12, z, 1),
        cyl(spigot, z - 1, z + 3, 0.5),
        cyl(spigot - 8, z - 45, z - 5),
        cyl(156, z - 240, z - 45, 8),
        box(-40, 40, 70, 120, z - 150, z - 70, 5),
    )
    body = body.cut(cyl(spigot - 20, z - 8, z + 4), cyl(d + 6, z - 60, z), *holes(hole, circle(bolts), z - 12, z))
    k = key(d, z + 4, z + length - 4, width)
    return {
        "motor": body,
        "motor_shaft": join(cyl(d + 6, z - 60, z), cyl(d, z - 5, z + length, 1)).cut(k),
        "motor_key": k,
    }


def stator_wall(bolts=58, gap=0):
    """A bearing wall for a size 05 stator: spigot Ø26, 4 x M3, and a 6001 bearing from behind."""
    wall = join(box(-55, 55, -60, 55, -14, -gap, 5), cyl(26, -5, 2, 0.3))
    wall = wall.cut(
        cyl(18, -14, 2), cyl(28, -14, -6), *holes(2.5, circle(bolts), -9, 0), *holes(3.3, circle(94, 4, 0), -10, 0)
    )
    return {"wall": wall, "bearing_6001": cyl(28, -14, -6, 0.3, 12), "base": box(-70, 70, -72, -60, -110, 110, 2)}


def brake(bolts=58, gap=0, d=12, lid=48, fused=False, bolted=False, rib=False, sheet=0, disc=False, cut=None):
    """14.110.05.101, bore 12: hub from z = 26.7 to 38.7."""
    k = key(12, 27.7, 37.7)
    shaft = join(cyl(15, -75, -14), cyl(12, -110, 10, 0.5), cyl(d, 0, 38.7, 0.5)).cut(k)
    guard = join(cyl(84, 0, lid + 2, 1), cyl(104, 0, 2)).cut(
        cyl(80, 0, lid), box(-5, 5, 30, 45, 2, 12), *holes(4.5, circle(94, 4, 0), 0, 2)
    )
    s = stator_wall(bolts, gap) | pillow("rear", 12, 32, -82, -60) | {"shaft": shaft, "key_4x4x10": k}
    s |= {"set_screw_M3x5": put(cyl(3, 0, 5, 0.3), (0, -d / 2, 33.7), DOWN), "guard": put(guard, (0, 0, -gap))}
    s |= screws("guard", 4, 10, on(circle(94, 4, 0), 2 - gap), BACK)
    if bolted:
        s |= screws("stator", 3, 8, on(circle(bolts), 2), BACK)
    if sheet:
        s["sheet"] = box(-40, 40, -60, 40, -62, -60).cut(cyl(sheet, -63, -59))
    if disc:
        s["shaft"] = join(shaft, cyl(50, -20, -14))
    if cut:
        s["key_4x4x10"] = k.cut(box(-9, 9, *cut))
    if rib:
        s["guard_rib"] = box(-6, 6, 33, 39, 5, lid)
    if fused:
        s["wall"] = join(s["wall"], s.pop("bearing_6001"), s.pop("shaft"))
    return s


def coupling(through=False):
    """14.100.05.111, bores 12 and 12, between two shafts in line."""
    k1, k2 = key(12, 5, 21), key(12, 27.7, 37.7)
    first, second = join(cyl(15, -75, -14), cyl(12, -110, 23, 0.5)).cut(k1), cyl(12, 26.7, 125, 0.5).cut(k2)
    s = (
        stator_wall()
        | pillow("rear", 12, 32, -82, -60)
        | pillow("out_1", 12, 32, 62, -60)
        | pillow("out_2", 12, 32, 100, -60)
    )
    s |= (
        {"shaft": join(first, second, cyl(12, 22, 27.5))} if through else {"input_shaft": first, "output_shaft": second}
    )
    return s | {"input_key": k1, "output_key": k2}


def belt_drive(along=140, m=8, length=20, blind=False, bore=19, guard=12, end=16, duct=False, shelf=False):
    """14.800.10.11.1: feet at y = -80, 4 thick; shafts Ø19 x 40 from z = 22 and z = -178."""
    feet = [(x, -76, -78 + z) for x in (-67.5, 67.5) for z in (-along / 2, along / 2)]
    base = box(-380, 380, -105, -80, -260, 110, 3).cut(
        *[put(cyl(TAP[m], 0, 19 if blind else 30), p, DOWN) for p in feet]
    )
    s = {"base": base} | screws("foot", m, length, feet, DOWN, washer=1.6)
    for side, z, x, axis in ("output", 22, -280, Z), ("input", -178, -280, BACK):  # drawn from the shoulder outward
        r = 49 + guard
        hood = box(x - r - 2, r + 2, -80, r + 2, 2, 66).cut(box(x - r, r, -80, r, 2, 64))
        kit = {
            "pulley": keyed(pulley(90, 8, 41).fuse(cyl(40, 0, 8)).clean(), 19, bore),
            "end_washer": cyl(28, 41, 44, 0.5, 6.6),
            "far_pulley": put(pulley(90, 8, 41).cut(cyl(20, 0, 50)), (x, 0, 0)),
            "far_shaft": cyl(20, -70, 41, 1, at=(x, 0)),
            "guard": hood,
        }
        kit |= {n: put(b, (x, 0, 0)) for n, b in pillow("far", 20, 47, -25, -80).items()} | screws(
            "end", 6, end, [(0, 0, 44)], BACK
        )
        kit["belt"] = belt(90, x, 12, 37)
        s |= {f"{side}_{n}": put(b, (0, 0, z), axis) for n, b in kit.items()}
    if duct:  # The gland's mouth is at (90, 54, -57), looking up.
        s["cable_duct"] = box(84, 124, 58, 80, -130, -25)
    if shelf:  # 4 mm above the head of the foot screw at (-67.5, -8)
        s["valve_bracket"] = join(box(-110, -104, -80, -57, -30, 12), box(-110, -58, -62.4, -57, -30, 12))
    return s


def flanged(z_in, z_out, thick, tapped, gap=0, bolts=165, recess=130, bore=19, d=19, width=None, length=25, hub=0):
    """A unit with Ø200 B5 flanges: on a wall at z_out with a sprocket behind it, and an IEC 80 motor at z_in."""
    z = z_out + gap
    wall = box(-130, 130, -150, 130, z, z + 12, 10).cut(
        cyl(recess, z, z + 5), cyl(80, z, z + 12), *holes(11, circle(bolts), z, z + 12)
    )
    sprocket = join(cyl(42, z_out + hub, z_out + 40, 1), cyl(96, z_out + 32, z_out + 39, 1.5)).cut(
        *holes(9, circle(96, 19), z_out, z_out + 40)
    )
    s = {"wall": wall, "base": box(-150, 150, -165, -150, z - 120, z + 120, 3), "sprocket": keyed(sprocket, 19, bore)}
    if bolts == 165:
        s |= screws("wall", 10, 40, on(circle(bolts), z + 12), BACK, washer=2, nut=12 + gap + thick)
    s |= motor(z_in, 200, 165, 130, 12, d, {14: 30, 19: 40, 24: 50}[d], width)
    return s | screws("motor", 10, length, on(circle(165), z_in - 12), Z, washer=2, nut=None if tapped else 12 + thick)


def b5(**mistake):
    """14.800.10.12.3: input flange at z = -155 with M10 threads, output flange at 22, 15 thick."""
    return flanged(-155, 22, 15, True, **mistake)


def worm(d=30, width=None, keyless=False, side=-110, clamped=False):
    """14.867.08.06.1 on a conveyor's drum shaft. Drawn along that shaft: the hollow shaft is Ø30, from -70 to 70."""
    k = key(30, -50, 50, width)
    shaft = join(cyl(35, side - 420, -70, 1), cyl(d, -75, 67, 1)).cut(cyl(8.5, 40, 70))
    s = {"drum_shaft": shaft} if keyless else {"drum_shaft": shaft.cut(k), "key_8x7x100": k}
    s["drum"] = cyl(120, side - 370, side - 50, 2, 35)
    if clamped:
        s |= {"end_washer": cyl(42, 70, 75, 1, 11)} | screws("end", 10, 30, [(0, 0, 75)], BACK)
    for n, z in ("near", side), ("far", side - 412):
        s[f"{n}_side_plate"] = box(-120, 600, -170, 110, z - 8, z, 15).cut(cyl(72, z - 8, z))
        s[f"{n}_bearing_6207"] = cyl(72, z - 12.5, z + 4.5, 1, 35)
    s["cross_member"] = box(300, 360, -170, -110, side - 412, side - 8, 4)
    return {n: put(b, (0, -63, 0), X) for n, b in s.items()}


def assembly(folder, bodies, location=None, part=None):
    """Save named bodies as one STEP file, and with them a `part`."""
    whole = cq.Assembly(name="machine", loc=location)
    for name, body in bodies.items():
        whole.add(body.Solids()[0], name=name)
    if part:
        whole.add(part.assembly())
    whole.export(str(path := folder / "machine.step"))
    return path

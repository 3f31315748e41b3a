"""Figures typed from the makers' catalogues (magneta 2004, Bonfiglioli): a second, model-labelled transcription."""

# fmt: off

# Torque in Nm, lengths in mm, w in degrees.
PARTICLE = {
    "01": {"torque": 10, "a": 100, "b": 70, "c": 45, "bores": (10, 12), "bore_max": 14,
           "e": 90, "f": 5, "g": 160, "i": 20, "k": 97, "l": 85, "m1": 39, "m": 76, "n": 62, "o": 58,
           "p": 44, "q": 12, "s": "M5", "t": 10, "w": 44},  # w doubted: 30 in every other size, perhaps 45
    "02": {"torque": 20, "a": 120, "b": 80, "c": 50, "bores": (14, 16, 19), "bore_max": 20,
           "e": 110, "f": 4, "g": 200, "i": 24, "k": 108, "l": 98, "m1": 47, "m": 76, "n": 62, "o": 58,
           "p": 44, "q": 10, "s": "M6", "t": 10, "w": 30},
    "04": {"torque": 40, "a": 150, "b": 96, "c": 60, "bores": (19, 22), "bore_max": 24,
           "e": 135, "f": 5, "g": 250, "i": 24, "k": 119, "l": 108, "m1": 58, "m": 76, "n": 62, "o": 58,
           "p": 44, "q": 11, "s": "M6", "t": 10, "w": 30},
    "08": {"torque": 80, "a": 200, "b": 135, "c": 65, "bores": (28, 32), "bore_max": 35,
           "e": 185, "f": 8, "g": 320, "i": 33.5, "k": 147, "l": 132, "m1": 82.5, "m": 120, "n": 104, "o": 98,
           "p": 82, "q": 15, "s": "M8", "t": 12, "w": 30},
    "16": {"torque": 160, "a": 250, "b": 180, "c": 70, "bores": (35, 38), "bore_max": 42,
           "e": 235, "f": 8, "g": 400, "i": 28, "k": 140.5, "l": 126, "m1": 106, "m": 120, "n": 104, "o": 98,
           "p": 82, "q": 14.5, "s": "M10", "t": 14, "w": 30},
    "32": {"torque": 320, "a": 320, "b": 235, "c": 80, "bores": (48, 55), "bore_max": 60,
           "e": 300, "f": 10, "g": 480, "i": 35, "k": 165, "l": 150, "m1": 137, "m": 142, "n": 126, "o": 120,
           "p": 104, "q": 15, "s": "M10", "t": 16, "w": 30},
}

# Lengths in mm.
BLOWER = {
    "02": {"a": 120, "c4": 50, "g4": 204, "h4": 240, "i": 24, "r4": 115},
    "04": {"a": 150, "c4": 60, "g4": 254, "h4": 264, "i": 24, "r4": 141},
    "08": {"a": 200, "c4": 65, "g4": 324, "h4": 298, "i": 33.5, "r4": 176},
    "16": {"a": 250, "c4": 70, "g4": 404, "h4": 338, "i": 28, "r4": 218},
    "32": {"a": 320, "c4": 80, "g4": 484, "h4": 378, "i": 35, "r4": 258},
}

# Nm, W, V, A, ohm, ms, kg m2. The clutch rows and the brake rows print the same; "03" is type 14.501.03.
PARTICLE_COIL = {
    "01": {"torque": 10, "power": 11, "voltage": 24, "current": 0.46, "resistance": 52.4,
           "t1": 280, "t2_dc": 70, "t2_ac": 210, "residual": 0.6, "inner_inertia": 0.18e-3},
    "02": {"torque": 20, "power": 16, "voltage": 24, "current": 0.67, "resistance": 36.0,
           "t1": 540, "t2_dc": 170, "t2_ac": 500, "residual": 1.0, "inner_inertia": 0.52e-3},
    "04": {"torque": 40, "power": 19, "voltage": 24, "current": 0.77, "resistance": 31.1,
           "t1": 840, "t2_dc": 270, "t2_ac": 780, "residual": 2.0, "inner_inertia": 1.7e-3},
    "08": {"torque": 80, "power": 16, "voltage": 24, "current": 0.67, "resistance": 36.0,
           "t1": 1600, "t2_dc": 500, "t2_ac": 1400, "residual": 3.0, "inner_inertia": 5.3e-3},
    "16": {"torque": 160, "power": 26, "voltage": 24, "current": 1.08, "resistance": 22.2,
           "t1": 1800, "t2_dc": 570, "t2_ac": 1700, "residual": 4.5, "inner_inertia": 17e-3},
    "32": {"torque": 320, "power": 28, "voltage": 24, "current": 1.17, "resistance": 20.6,
           "t1": 3000, "t2_dc": 930, "t2_ac": 2700, "residual": 7.5, "inner_inertia": 68e-3},
    "03": {"torque": 2.5, "power": 6, "voltage": 24, "current": 0.25, "resistance": 94.3,
           "t1": 300, "t2_dc": 90, "t2_ac": 260, "residual": 0.10, "inner_inertia": 0.02e-3},
}

# Keyed by (size, design): 1 is plain, 2 has a heat sink. Heat in W at 0, 1500 and 3000 rpm; kg m2; kg.
CLUTCH = {
    ("01", 1): {"heat": (20, 140, 200), "outer_inertia": 3.6e-3, "mass": 2.7},
    ("01", 2): {"heat": (65, 380, 700), "outer_inertia": 7.2e-3, "mass": 3.6},
    ("02", 1): {"heat": (30, 200, 310), "outer_inertia": 8.1e-3, "mass": 4.4},
    ("02", 2): {"heat": (90, 580, 920), "outer_inertia": 17.5e-3, "mass": 5.9},
    ("04", 1): {"heat": (45, 280, None), "outer_inertia": 23e-3, "mass": 8.4},
    ("04", 2): {"heat": (170, 840, 1400), "outer_inertia": 51e-3, "mass": 11.1},
    ("08", 1): {"heat": (75, 450, None), "outer_inertia": 76e-3, "mass": 16.0},
    ("08", 2): {"heat": (220, 1300, None), "outer_inertia": 0.15, "mass": 20.8},
    ("16", 1): {"heat": (100, 680, None), "outer_inertia": 0.19, "mass": 25.8},
    ("16", 2): {"heat": (320, 1800, None), "outer_inertia": 0.39, "mass": 34.4},
    ("32", 1): {"heat": (160, 1000, None), "outer_inertia": 0.59, "mass": 40.0},  # mass doubted: perhaps 50.0
    ("32", 2): {"heat": (500, 3000, None), "outer_inertia": 1.07, "mass": 62.6},
    ("03", 1): {"heat": (28, None, None), "outer_inertia": 0.13e-3, "mass": 1.95},
}

# Keyed like CLUTCH. Heat in W, mass in kg.
BRAKE = {
    ("01", 1): {"heat": 25, "mass": 2.4},
    ("01", 2): {"heat": 85, "mass": 3.3},
    ("02", 1): {"heat": 40, "mass": 4.0},
    ("02", 2): {"heat": 120, "mass": 5.5},
    ("04", 1): {"heat": 60, "mass": 7.8},
    ("04", 2): {"heat": 220, "mass": 10.5},
    ("08", 1): {"heat": 100, "mass": 15.2},
    ("08", 2): {"heat": 280, "mass": 20.0},
    ("16", 1): {"heat": 130, "mass": 24.8},
    ("16", 2): {"heat": 400, "mass": 33.4},
    ("32", 1): {"heat": 210, "mass": 47.0},
    ("32", 2): {"heat": 630, "mass": 59.6},
}

# rpm, from footnotes 1) to 4), which mark the plain clutches.
RESIDUAL_SPEED = {"04": 1240, "08": 1370, "16": 1410, "32": 1140}

# Type 14.422: L, W and D in mm, mass in kg.
CONTROLLERS = {
    "01": {"size": (170, 115, 45), "mass": 0.25},
    "02": {"size": (84, 76, 95), "mass": 2.3},
    "04": {"size": (320, 215, 145), "mass": 4.7},
}

# Nm, W, V, A, kg m2; air gap and half shaft in mm, mass in kg, shaft loads in N.
NFF = {
    "07": {"torque": 7.5, "power": 12, "voltage": 24, "current": 0.5, "inertia": 0.14e-3,
           "work_per_operation_kj": 7, "work_per_hour_kj": 260, "total_work_mj": 280, "on_ms": 20, "off_ms": 30,
           "air_gap": 0.3, "mass": 4.6, "half_shaft": 15, "axial": 300, "radial": 500},
    "09": {"torque": 15, "power": 17, "voltage": 24, "current": 0.7, "inertia": 0.56e-3,
           "work_per_operation_kj": 10, "work_per_hour_kj": 300, "total_work_mj": 500, "on_ms": 30, "off_ms": 60,
           "air_gap": 0.35, "mass": 6.9, "half_shaft": 20, "axial": 500, "radial": 700},
    "11": {"torque": 30, "power": 22, "voltage": 24, "current": 0.92, "inertia": 1.25e-3,
           "work_per_operation_kj": 33, "work_per_hour_kj": 330, "total_work_mj": 730, "on_ms": 45, "off_ms": 75,
           "air_gap": 0.35, "mass": 10.3, "half_shaft": 25, "axial": 500, "radial": 800},
    "14": {"torque": 75, "power": 35, "voltage": 24, "current": 1.46, "inertia": 4.15e-3,
           "work_per_operation_kj": 55, "work_per_hour_kj": 360, "total_work_mj": 1220, "on_ms": 60, "off_ms": 100,
           "air_gap": 0.35, "mass": 16.5, "half_shaft": 30, "axial": 600, "radial": 1100},
}

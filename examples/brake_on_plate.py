"""Writes a brake with its plate, shaft, key and screws as one assembly."""

import cadquery as cq

import clutchcad

brake = clutchcad.part("14.110.05.101", armature_bore=12)
mounting = brake.counterpart(plate_thickness=8, plate_outline=(90, 90))
print(*mounting.metadata["warnings"], sep="\n")

machine = cq.Assembly(name="machine").add(mounting).add(brake.assembly())
machine.export("brake_on_plate.step")

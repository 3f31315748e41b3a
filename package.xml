<?xml version="1.0" encoding="UTF-8"?>
<!-- For FreeCAD's Addon Manager, which looks for this file at the repository's root. -->
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>clutchcad</name>
  <description>Electromagnetic clutches and brakes from their order codes, as parametric parts with true interfaces, torque and inertia. A part follows the edge that it sits on, cuts its mounting holes, and is checked for clearance. On your click, the add-on installs about 700 MB of Python libraries from PyPI into a folder of its own.</description>
  <version>0.2.0</version>
  <date>2026-12-24</date>
  <!-- The format demands an address, and the project has none. A repository url is left out for the same reason: it
       would replace the one that the user gave the Addon Manager. -->
  <maintainer email="none@clutchcad.invalid">The clutchcad contributors</maintainer>
  <license file="LICENSE">MIT</license>
  <icon>freecad_addon/freecad/clutchcad/icons/preferences-clutchcad.svg</icon>
  <freecadmin>0.20.0</freecadmin>
  <pythonmin>3.8</pythonmin>
  <content>
    <workbench>
      <name>clutchcad</name>
      <classname>ClutchcadWorkbench</classname>
      <subdirectory>freecad_addon</subdirectory>
      <icon>freecad/clutchcad/icons/preferences-clutchcad.svg</icon>
      <tag>clutch</tag>
      <tag>brake</tag>
      <tag>parts-library</tag>
      <tag>assembly</tag>
    </workbench>
  </content>
</package>

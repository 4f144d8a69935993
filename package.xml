<?xml version="1.0" encoding="UTF-8" standalone="no" ?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>hullgen</name>
  <description>Generate a gulet hull from its length and prismatic coefficient, fair it, and get its lines, hydrostatics and stability.</description>
  <version>0.1.0</version>
  <date>2026-12-21</date>
  <maintainer email="">The hullgen contributors</maintainer>
  <license file="LICENSE">MIT</license>
  <icon>plugin_freecad/freecad/hullgen/icons/workbench.svg</icon>
  <content>
    <workbench>
      <name>hullgen</name>
      <classname>HullgenWorkbench</classname>
      <subdirectory>plugin_freecad</subdirectory>
      <icon>freecad/hullgen/icons/workbench.svg</icon>
    </workbench>
  </content>
</package>

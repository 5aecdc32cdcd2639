<?xml version="1.0" encoding="UTF-8"?>
<component type="addon">
  <id>org.gimp.GIMP.Plugin.BokehBlur</id>
  <extends>org.gimp.GIMP</extends>
  <name>Bokeh Blur</name>
  <summary>Lens blur, depth of field and tilt-shift</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <description>
    <p>
      Bokeh Blur blurs a picture as a lens does, so that lights open into discs, polygons or any
      other shape. It adds these filters to GIMP's Blur menu, to GEGL and to its own command:
    </p>
    <ul>
      <li>A sharp subject before a soft backdrop, from any photo</li>
      <li>An even blur, with a radius of up to 2000 pixels</li>
      <li>Depth of field, from a depth map or a painted mask</li>
      <li>Tilt-shift, with a sharp band or ellipse</li>
    </ul>
  </description>
  <keywords>
    <keyword>bokeh</keyword>
    <keyword>blur</keyword>
    <keyword>lens</keyword>
    <keyword>defocus</keyword>
  </keywords>
  <provides>
    <binary>bokeh</binary>
    <binary>bokeh-kernel</binary>
    <binary>bokeh-model</binary>
  </provides>
  <translation type="gettext">gimp-bokeh</translation>
  <releases>
    <release version="0.1.0" date="2026-12-21"/>
  </releases>
</component>

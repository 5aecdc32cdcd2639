<gegl>
  <node operation="bokeh:depth-of-field">
    <params>
      <param name="blur-by">camera</param>
      <param name="f-number">1.2</param>
      <param name="focal-length">135</param>
      <param name="subject-distance">1.5</param>
      <param name="foreground">0.5</param>
      <param name="depth-kind">distance</param>
      <param name="distance-unit">4</param>
    </params>
    <node operation="gegl:load"><params><param name="path">depth.png</param></params></node>
  </node>
  <node operation="gegl:load"><params><param name="path">picture.png</param></params></node>
</gegl>

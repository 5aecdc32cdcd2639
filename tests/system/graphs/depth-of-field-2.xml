<gegl>
  <node operation="bokeh:depth-of-field">
    <params>
      <param name="radius">700</param>
      <param name="highlights">recover</param>
      <param name="lens">swirl</param>
      <param name="cat-eye">0.3</param>
      <param name="grain">1.5</param>
      <param name="more-options">true</param>
      <param name="relative-radius">true</param>
      <param name="depth-kind">distance</param>
      <param name="refine-edges">true</param>
      <param name="focus-on-subject">true</param>
    </params>
    <node operation="gegl:load"><params><param name="path">depth.png</param></params></node>
  </node>
  <node operation="gegl:load"><params><param name="path">picture.png</param></params></node>
</gegl>

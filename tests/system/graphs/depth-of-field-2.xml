<gegl>
  <node operation="bokeh:depth-of-field">
    <params>
      <param name="radius">40</param>
      <param name="depth-kind">distance</param>
      <param name="refine-edges">true</param>
      <param name="focus-on-subject">true</param>
    </params>
    <node operation="gegl:load"><params><param name="path">depth.png</param></params></node>
  </node>
  <node operation="gegl:load"><params><param name="path">picture.png</param></params></node>
</gegl>

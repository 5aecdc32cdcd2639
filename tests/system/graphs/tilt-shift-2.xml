<gegl>
  <node operation="bokeh:tilt-shift">
    <params>
      <param name="radius">150</param>
      <param name="highlights">recover</param>
      <param name="lens">swirl</param>
      <param name="cat-eye">0.3</param>
      <param name="grain">1.5</param>
      <param name="more-options">true</param>
      <param name="relative-radius">true</param>
    </params>
  </node>
  <node operation="gegl:load"><params><param name="path">picture.png</param></params></node>
</gegl>

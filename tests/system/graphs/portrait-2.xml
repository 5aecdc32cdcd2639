<gegl>
  <node operation="bokeh:portrait">
    <params>
      <param name="blur-by">camera</param>
      <param name="f-number">1.2</param>
      <param name="focal-length">135</param>
      <param name="subject-distance">1.5</param>
      <param name="foreground">0.5</param>
      <param name="grain">0</param>
      <param name="relative-radius">false</param>
      <param name="strokes">1:sharp,120,1,1,0.1,0.2,0.3,0.15;blur,150,0.8,0,0.5,0.5;erase,60,1,0,0.2,0.2</param>
      <param name="stored-depth">1:iVBORw0KGgoAAAANSUhEUgAAABIAAAAMCAAAAABKebJgAAAAMElEQVQI12NgwACM4hhCLKQIFTAwMDAwTMBUBWGzSCAJSeBUBaHeYgoRcATjfwwhAIEVBFcUTzlsAAAAAElFTkSuQmCC</param>
    </params>
  </node>
  <node operation="gegl:load"><params><param name="path">picture.png</param></params></node>
</gegl>

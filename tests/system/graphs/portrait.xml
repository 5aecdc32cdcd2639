<gegl>
  <node operation="bokeh:portrait">
    <params>
      <param name="radius">150</param>
      <param name="relative-radius">true</param>
      <param name="components">4</param>
      <param name="highlight-gain">3</param>
      <param name="highlight-threshold">0.7</param>
      <param name="highlight-white">0.9</param>
      <param name="aperture">blades</param>
      <param name="kernel">exact</param>
      <param name="softness">0.1</param>
      <param name="rim">0.3</param>
      <param name="hole">0.2</param>
      <param name="profile">0:0.4;0.8:0.6;1:1</param>
      <param name="squeeze">1.5</param>
      <param name="fringe">0.4</param>
      <param name="blades">5</param>
      <param name="rotation">20</param>
      <param name="curvature">0.25</param>
      <param name="aperture-file">aperture.png</param>
      <param name="edges">clamp</param>
      <param name="clip-extent">false</param>
      <param name="highlights">weight</param>
      <param name="lens">custom</param>
      <param name="cat-eye">0.3</param>
      <param name="grain">1.5</param>
      <param name="more-options">true</param>
      <param name="focus">0.6</param>
      <param name="focus-range">0.05</param>
      <param name="focus-on-subject">false</param>
      <param name="use-focus-point">true</param>
      <param name="focus-x">0.45</param>
      <param name="focus-y">0.55</param>
      <param name="refine-edges">true</param>
      <param name="model">unused.onnx</param>
      <param name="stored-depth">1:iVBORw0KGgoAAAANSUhEUgAAABIAAAAMCAAAAABKebJgAAAAMElEQVQI12NgwACM4hhCLKQIFTAwMDAwTMBUBWGzSCAJSeBUBaHeYgoRcATjfwwhAIEVBFcUTzlsAAAAAElFTkSuQmCC</param>
    </params>
  </node>
  <node operation="gegl:load"><params><param name="path">picture.png</param></params></node>
</gegl>

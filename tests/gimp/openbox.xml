<?xml version="1.0" encoding="UTF-8"?>
<!-- Openbox without mouse bindings. With them, it freezes the pointer at each press, and the X server
     drops the moves that a test makes meanwhile. -->
<openbox_config xmlns="http://openbox.org/3.4/rc">
  <mouse/>
</openbox_config>

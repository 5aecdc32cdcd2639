gegl_plugin_dir = get_option('gegl_plugin_dir')
if gegl_plugin_dir == ''
  gegl_plugin_dir = dependency('gegl-0.4').get_variable('pluginsdir')
endif

gegl_module = shared_module(
  'bokeh',
  'aperture_file.cpp',
  'blur.cpp',
  'depth_of_field.cpp',
  'estimate_depth.cpp',
  'finished_tiles.cpp',
  'focus_properties.cpp',
  'gimp_graph.cpp',
  'lens_properties.cpp',
  'lens_settings.cpp',
  'load.cpp',
  'model_property.cpp',
  'module.cpp',
  'operation.cpp',
  'operation_state.cpp',
  'placed_filter.cpp',
  'portrait.cpp',
  'preset_guard.cpp',
  'properties.cpp',
  'stale_crop.cpp',
  'tilt_shift.cpp',
  'write_pixels.cpp',
  name_prefix: '',
  cpp_args: '-DG_LOG_DOMAIN="Bokeh"',
  dependencies: sources_dep,
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: gegl_plugin_dir,
)

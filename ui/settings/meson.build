# Needs only GEGL, so it is built and tested where there is no GIMP 2.10 too.
settings_dep = declare_dependency(
  link_with: static_library(
    'bokeh-settings',
    files(
      'camera.cpp',
      'command_line.cpp',
      'condition.cpp',
      'options.cpp',
      'preset_files.cpp',
      'presets.cpp',
      'settings.cpp',
    ),
    dependencies: glue_dep,
    build_by_default: false,
  ),
  dependencies: glue_dep,
)

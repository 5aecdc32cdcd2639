preview_dep = declare_dependency(
  link_with: static_library(
    'bokeh-preview',
    files(
      'effect.cpp',
      'grips.cpp',
      'map_offer.cpp',
      'picture.cpp',
      'preview.cpp',
      'pyramid.cpp',
      'renderer.cpp',
      'rough_depth.cpp',
      'swatch.cpp',
      'view.cpp',
      'worker.cpp',
    ),
    dependencies: settings_dep,
    build_by_default: false,
  ),
  dependencies: settings_dep,
)

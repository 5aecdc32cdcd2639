preview_dep = declare_dependency(
  link_with: static_library(
    'bokeh-preview',
    files(
      'effect.cpp',
      'picture.cpp',
      'preview.cpp',
      'pyramid.cpp',
      'renderer.cpp',
      'swatch.cpp',
      'view.cpp',
      'worker.cpp',
    ),
    dependencies: settings_dep,
    build_by_default: false,
  ),
  dependencies: settings_dep,
)

# Pictures and the core's filters.
support_dep = declare_dependency(
  link_with: static_library(
    'test-support',
    'pictures.cpp',
    'reference_blur.cpp',
    'render.cpp',
    dependencies: core_dep,
    build_by_default: false,
  ),
  dependencies: core_dep,
)

if scope != 'all'
  subdir_done()
endif

# GEGL's own operations and this build's, ahead of any installed copy of them.
test_env.set(
  'GEGL_PATH',
  meson.project_build_root() / 'plugin/gegl',
  dependency('gegl-0.4').get_variable('pluginsdir'),
)

# The same through GEGL. A test that uses it has `env: test_env, depends: gegl_module`.
graph_dep = declare_dependency(
  link_with: static_library(
    'test-graph',
    'graph.cpp',
    'stored_maps.cpp',
    dependencies: [support_dep, gegl_dep, sources_dep],
    build_by_default: false,
  ),
  dependencies: [support_dep, gegl_dep, sources_dep],
)

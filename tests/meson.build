gtest_dep = dependency('gtest', main: true, required: get_option('tests'), include_type: 'system')

# GEGL's own operations and this build's, ahead of any installed copy of them.
gegl_path = ':'.join(
  meson.project_build_root() / 'plugin/gegl',
  dependency('gegl-0.4').get_variable('pluginsdir'),
)
test_env = environment({
  'BOKEH_SOURCE_DIR': meson.project_source_root(),
  'BOKEH_BUILD_DIR': meson.project_build_root(),
  'GEGL_PATH': gegl_path,
})

subdir('support')
if gtest_dep.found()
  subdir('plane')
  subdir('kernel')
  subdir('tiles')
  subdir('convolve')
  subdir('lens')
  subdir('gegl')
  subdir('depth')
  subdir('cli')
  subdir('ui')
  subdir('gimp')
  subdir('system')
  subdir('sources')
endif
subdir('bench')
subdir('fuzz')

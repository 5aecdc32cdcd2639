gtest_dep = dependency('gtest', main: true, required: get_option('tests'), include_type: 'system')

test_env = environment({
  'BOKEH_SOURCE_DIR': meson.project_source_root(),
  'BOKEH_BUILD_DIR': meson.project_build_root(),
})

subdir('support')
if gtest_dep.found()
  subdir('plane')
  subdir('kernel')
  subdir('tiles')
  subdir('convolve')
  subdir('lens')
  subdir('depth')
endif
if scope != 'all'
  subdir_done()
endif

if gtest_dep.found()
  subdir('gegl')
  subdir('kernel_command')
  subdir('ui')
  subdir('system')
  subdir('sources')
  subdir('command')
  subdir('gimp')
endif
subdir('bench')
subdir('fuzz')

test('catalogues', find_program('catalogues'))

# GIMP 3 is tested by ../gimp3/run, in a chroot.
if '2' not in gimp_plug_ins
  subdir_done()
endif

gimp_test = executable(
  'gimp-test',
  'desktop.cpp',
  'dialog_test.cpp',
  'script_test.cpp',
  'session.cpp',
  cpp_args: '-DBOKEH_GIMP_PLUG_INS="@0@"'.format(dependency('gimp-2.0').get_variable('gimplibdir') / 'plug-ins'),
  objects: sources_test.extract_objects('tiny_models.cpp'),
  link_with: commands_lib,
  dependencies: [ui_test_dep, sources_dep],
)

foreach name, cases : {'gimp-scripts': '-Dialog.*', 'gimp-dialog': 'Dialog.*'}
  test(
    name,
    gimp_test,
    args: '--gtest_filter=' + cases,
    suite: 'gimp',
    env: test_env,
    depends: [gegl_module, gimp_plug_ins['2'], catalogues, bokeh_model],
    timeout: 900,
  )
endforeach

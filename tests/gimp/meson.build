test('catalogues', find_program('catalogues'))

# GIMP 3 is tested by the script gimp3, in a chroot.
if not gimp2_dep.found()
  subdir_done()
endif

gimp_test = executable(
  'gimp-test',
  'desktop.cpp',
  'dialog_test.cpp',
  'script_test.cpp',
  'session.cpp',
  cpp_args: '-DBOKEH_GIMP_PLUG_INS="@0@"'.format(gimp2_plug_ins),
  dependencies: ui_test_dep,
)

foreach name, cases : {'gimp-scripts': '-Dialog.*', 'gimp-dialog': 'Dialog.*'}
  test(
    name,
    gimp_test,
    args: '--gtest_filter=' + cases,
    suite: 'gimp',
    env: test_env,
    depends: [gegl_module, gimp_plugin, catalogues],
    timeout: 900,
  )
endforeach

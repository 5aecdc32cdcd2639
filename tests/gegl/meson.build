test(
  'gegl',
  executable(
    'gegl-test',
    'aperture_file_test.cpp',
    'cat_eye_test.cpp',
    'grain_test.cpp',
    'look_test.cpp',
    'operation_test.cpp',
    'pitfalls_test.cpp',
    'ready_lens_test.cpp',
    'recover_test.cpp',
    dependencies: [gtest_dep, dependency('gmock', include_type: 'system'), graph_dep],
  ),
  protocol: 'gtest',
  env: test_env,
  depends: gegl_module,
  timeout: 600,
)

test(
  'convolve',
  executable(
    'convolve-test',
    'separable_test.cpp',
    'stencil_engine_test.cpp',
    dependencies: [gtest_dep, support_dep],
  ),
  protocol: 'gtest',
  env: test_env,
  timeout: 600,
)

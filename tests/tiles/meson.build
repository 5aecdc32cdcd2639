test(
  'tiles',
  executable('tiles-test', 'tiles_test.cpp', dependencies: [gtest_dep, support_dep]),
  protocol: 'gtest',
  env: test_env,
  timeout: 600,
)

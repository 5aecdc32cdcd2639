test(
  'tiles',
  executable('tiles-test', 'checksums_test.cpp', 'tiles_test.cpp', dependencies: [gtest_dep, support_dep]),
  protocol: 'gtest',
  env: test_env,
  timeout: 600,
)

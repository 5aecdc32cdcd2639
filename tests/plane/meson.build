test(
  'plane',
  executable('plane-test', 'plane_test.cpp', 'resample_test.cpp', dependencies: [gtest_dep, support_dep]),
  protocol: 'gtest',
  env: test_env,
  timeout: 600,
)

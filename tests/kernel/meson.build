test(
  'kernel',
  executable(
    'kernel-test',
    files(
      'aperture_image_test.cpp',
      'aperture_test.cpp',
      'designer_test.cpp',
      'profile_test.cpp',
      'radial_test.cpp',
      'round_kernel_test.cpp',
    ),
    dependencies: [core_dep, gtest_dep],
  ),
  protocol: 'gtest',
  timeout: 300,
)

# A program of its own, which needs only the core, for the thread sanitizer and other processors.
test(
  'depth-requests',
  executable(
    'depth-requests-test',
    'brushwork_test.cpp',
    'drawn_maps.cpp',
    'network_test.cpp',
    'painting_test.cpp',
    'requests_test.cpp',
    dependencies: [gtest_dep, support_dep],
  ),
  protocol: 'gtest',
  env: test_env,
  timeout: 600,
)

if scope != 'all'
  subdir_done()
endif

test(
  'depth',
  executable(
    'depth-test',
    'camera_test.cpp',
    'cards.cpp',
    'drawn_maps.cpp',
    'hair_test.cpp',
    'heads.cpp',
    'map_kinds_test.cpp',
    'maps_test.cpp',
    'outlines_test.cpp',
    'pitfalls_test.cpp',
    'scenes.cpp',
    'selection_test.cpp',
    'slopes_test.cpp',
    'strokes_test.cpp',
    'subject_test.cpp',
    'tilt_shift_test.cpp',
    'truth_test.cpp',
    dependencies: [gtest_dep, dependency('gmock', include_type: 'system'), graph_dep],
  ),
  protocol: 'gtest',
  env: test_env,
  depends: gegl_module,
  timeout: 900,
)

ui_test_dep = declare_dependency(
  link_with: static_library('ui-test-main', 'main.cpp', dependencies: [graph_dep, gtest_dep]),
  dependencies: [preview_dep, graph_dep, dependency('gmock', include_type: 'system')],
)

test(
  'ui',
  executable(
    'ui-test',
    'brush_test.cpp',
    'camera_test.cpp',
    'effect_test.cpp',
    'error_notice_test.cpp',
    'grips_test.cpp',
    'presets_test.cpp',
    'preview_test.cpp',
    'retouching_test.cpp',
    'settings_test.cpp',
    'view_test.cpp',
    dependencies: [ui_test_dep, sources_dep],
  ),
  suite: 'ui',
  env: test_env,
  depends: gegl_module,
  timeout: 600,
)

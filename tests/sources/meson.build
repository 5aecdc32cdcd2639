sources_test = executable(
  'sources-test',
  'estimate_test.cpp',
  'exr_test.cpp',
  'following_test.cpp',
  'formats_test.cpp',
  'heif_test.cpp',
  'load_test.cpp',
  'maps_test.cpp',
  'model_command_test.cpp',
  'phone_files.cpp',
  'phones_test.cpp',
  'portrait_test.cpp',
  'real_phones_test.cpp',
  'server.cpp',
  'stored_depth_test.cpp',
  'tiny_models.cpp',
  link_with: commands_lib,
  dependencies: [graph_dep, sources_dep, gtest_dep, dependency('gmock', include_type: 'system')],
)

# It stands in for a libheif that has no plug-ins.
bare_libheif = shared_module('bare-heif', 'bare_libheif.cpp')

# No test may find the model of whoever runs it.
sources_env = test_env
sources_env.set('XDG_DATA_HOME', meson.current_build_dir() / 'no-data')
foreach name, group : {
  'estimate': 'Estimate',
  'exr': 'Exr',
  'following': 'Following',
  'formats': 'Formats',
  'heif': 'Heif',
  'load': 'Load',
  'maps': 'Maps',
  'model-command': 'ModelCommand',
  'phones': 'Phones',
  'portrait': 'Portrait',
  'real-phones': 'RealPhones',
  'stored-depth': 'StoredDepth',
}
  test(
    name,
    sources_test,
    args: '--gtest_filter=@0@.*'.format(group),
    suite: 'commands',
    env: sources_env,
    depends: [gegl_module, bokeh_model, bare_libheif],
    timeout: 600,
  )
endforeach

# For the tests of the downloads.
executable(
  'write-tiny-model',
  'write_tiny_model.cpp',
  objects: sources_test.extract_objects('tiny_models.cpp'),
  link_with: commands_lib,
  dependencies: [graph_dep, sources_dep, gtest_dep],
  build_by_default: false,
)

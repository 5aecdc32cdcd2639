sources_test = executable(
  'sources-test',
  'estimate_test.cpp',
  'following_test.cpp',
  'load_test.cpp',
  'model_command_test.cpp',
  'phone_files.cpp',
  'portrait_test.cpp',
  'real_phones_test.cpp',
  'server.cpp',
  'stored_depth_test.cpp',
  'tiny_models.cpp',
  link_with: commands_lib,
  dependencies: [graph_dep, sources_dep, gtest_dep, dependency('gmock', include_type: 'system')],
)

# No test may find the model of whoever runs it.
sources_env = test_env
sources_env.set('XDG_DATA_HOME', meson.current_build_dir() / 'no-data')
foreach name, group : {
  'estimate': 'Estimate',
  'following': 'Following',
  'load': 'Load',
  'model-command': 'ModelCommand',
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
    depends: [gegl_module, bokeh_model],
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

command_test = executable(
  'command-test',
  'command_line_test.cpp',
  'depth_test.cpp',
  'folder_test.cpp',
  'formats_test.cpp',
  objects: sources_test.extract_objects('phone_files.cpp', 'tiny_models.cpp'),
  link_with: commands_lib,
  dependencies: [graph_dep, gtest_dep, dependency('gmock', include_type: 'system')],
)
foreach name, group : {
  'command-depth': 'CommandDepth',
  'command-folder': 'CommandFolder',
  'command-formats': 'CommandFormats',
  'command-line': 'CommandLine',
}
  test(
    name,
    command_test,
    args: '--gtest_filter=@0@.*'.format(group),
    suite: 'commands',
    env: sources_env,
    depends: [gegl_module, bokeh_command],
    timeout: 600,
  )
endforeach

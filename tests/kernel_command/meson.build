test(
  'kernel-command',
  executable(
    'kernel-command-test',
    files('command_test.cpp', 'options_test.cpp'),
    dependencies: [kernel_options_dep, graph_dep, gtest_dep, json_dep],
  ),
  protocol: 'gtest',
  env: test_env,
  depends: [bokeh_kernel, gegl_module],
  timeout: 300,
)

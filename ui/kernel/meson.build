# The flag parser is a library of its own, for the tests and the fuzzer.
kernel_options_lib = static_library(
  'bokeh-kernel-options',
  'options.cpp',
  dependencies: [core_dep, dependency('CLI11', include_type: 'system')],
)
kernel_options_dep = declare_dependency(link_with: kernel_options_lib, dependencies: core_dep)
json_dep = dependency('nlohmann_json', include_type: 'system')

bokeh_kernel = executable(
  'bokeh-kernel',
  files('chart.cpp', 'formats.cpp', 'main.cpp', 'plot.cpp', 'report.cpp'),
  dependencies: [kernel_options_dep, json_dep, dependency('cairo', include_type: 'system')],
  install: true,
)
install_man('bokeh-kernel.1')

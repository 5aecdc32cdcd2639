bokeh_model = executable(
  'bokeh-model',
  files('download.cpp', 'draft.cpp', 'main.cpp'),
  dependencies: [
    sources_dep,
    dependency('CLI11', include_type: 'system'),
    dependency('libcurl', include_type: 'system').partial_dependency(compile_args: true, includes: true),
  ],
  install: true,
)
install_man('bokeh-model.1')

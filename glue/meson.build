gegl_dep = dependency('gegl-0.4', version: '>= 0.4.42', include_type: 'system')
gegl_plugin_dir = get_option('gegl_plugin_dir')
if gegl_plugin_dir == ''
  gegl_plugin_dir = gegl_dep.get_variable('pluginsdir')
endif

glue_needs = [
  core_dep,
  gegl_dep,
  dependency('gio-2.0', include_type: 'system'),
  dependency('gmodule-no-export-2.0', include_type: 'system'),
  dependency('dl', required: host_machine.system() != 'windows'),
  dependency('intl'),
]

glue_dep = declare_dependency(
  link_with: static_library(
    'bokeh-glue',
    files(
      'buffer_host.cpp',
      'file_names.cpp',
      'formats.cpp',
      'i18n.cpp',
      'places.cpp',
      'workers.cpp',
    ),
    dependencies: glue_needs,
    gnu_symbol_visibility: 'hidden',
    pic: true,
  ),
  dependencies: glue_needs,
)

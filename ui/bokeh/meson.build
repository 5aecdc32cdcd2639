# Our own parsers are libraries apart, so that their fuzzers need not build all the rest.
arguments_dep = declare_dependency(
  link_with: static_library('bokeh-arguments', 'arguments.cpp', dependencies: settings_dep),
  dependencies: settings_dep,
)
metadata_parsers_dep = declare_dependency(
  link_with: static_library(
    'bokeh-metadata-parsers',
    files('metadata/exif_update.cpp', 'metadata/resources.cpp'),
    dependencies: sources_dep,
  ),
  dependencies: sources_dep,
)

command_needs = [
  arguments_dep,
  metadata_parsers_dep,
  preview_dep,
  dependency('exiv2', version: '>= 0.27', include_type: 'system'),
  dependency('libtiff-4', include_type: 'system'),
  dependency('libwebp', include_type: 'system'),
  dependency('libwebpmux', include_type: 'system'),
  dependency('OpenEXR', version: '>= 3.1', include_type: 'system'),
  dependency('threads'),
]

bokeh_command = executable(
  'bokeh',
  files(
    'batch.cpp',
    'depth_source.cpp',
    'flags.cpp',
    'formats/exr.cpp',
    'formats/formats.cpp',
    'formats/jpeg.cpp',
    'formats/png.cpp',
    'formats/raster.cpp',
    'formats/tiff.cpp',
    'formats/webp.cpp',
    'help.cpp',
    'jobs.cpp',
    'main.cpp',
    'metadata/exif.cpp',
    'metadata/metadata.cpp',
    'metadata/xmp.cpp',
    'operations.cpp',
    'paths.cpp',
    'photo.cpp',
    'render.cpp',
    'report.cpp',
    'request.cpp',
    'roll_off.cpp',
    'whole_file.cpp',
  ),
  # The first lets the compiler make vectors of the loops that clamp.
  cpp_args: ['-fno-trapping-math', '-DBOKEH_MODULE_DIR="@0@"'.format(get_option('prefix') / gegl_plugin_dir)],
  dependencies: command_needs,
  install: true,
)
install_man('bokeh.1')
foreach file, folder : {
  'bokeh.bash': 'bash-completion/completions',
  '_bokeh': 'zsh/site-functions',
  'bokeh.fish': 'fish/vendor_completions.d',
}
  install_data('completion' / file, install_dir: get_option('datadir') / folder)
endforeach

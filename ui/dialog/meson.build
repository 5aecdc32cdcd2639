# The same sources serve both GIMPs, and are built once for each that is there.
gimp_deps = {}
foreach major, version : {'2': '>= 2.10.10', '3': '>= 3.0.0'}
  gimp_dep = dependency(
    'gimpui-@0@.0'.format(major),
    version: version,
    required: get_option('gimp' + major),
    include_type: 'system',
  )
  if gimp_dep.found()
    dialog_lib = static_library(
      'bokeh-dialog' + major,
      files(
        'brush_panel.cpp',
        'canvas.cpp',
        'control.cpp',
        'dialog.cpp',
        'form.cpp',
        'guides.cpp',
        'lens_picker.cpp',
        'map_chooser.cpp',
        'model_download.cpp',
        'preset_bar.cpp',
        'preview_pane.cpp',
        'questions.cpp',
        'side_panel.cpp',
        'signals.cpp',
        'swatch_view.cpp',
        'toolkit.cpp',
        'zone_view.cpp',
      ),
      dependencies: [preview_dep, gimp_dep],
    )
    gimp_deps += {major: declare_dependency(link_with: dialog_lib, dependencies: [preview_dep, gimp_dep])}
  endif
endforeach

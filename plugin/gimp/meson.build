shared_sources = files(
  'apply.cpp',
  'drawable.cpp',
  'guard.cpp',
  'last_choices.cpp',
  'libgimp.cpp',
  'maps.cpp',
  'photo_origin.cpp',
  'target.cpp',
  'undo_step.cpp',
)
own_sources = {
  '2': files('gimp2/main.cpp', 'gimp2/procedure.cpp'),
  '3': files('gimp3/layer_effect.cpp', 'gimp3/main.cpp', 'gimp3/studio.cpp'),
}

gimp_plug_ins = {}
foreach major, dialog_dep : gimp_deps
  name = {'2': 'bokeh-blur', '3': 'bokeh-studio'}[major]
  folder = get_option('gimp_plugin_dir')
  if folder == ''
    folder = dependency('gimp-@0@.0'.format(major)).get_variable('gimplibdir') / 'plug-ins'
  endif
  plug_in = executable(
    name,
    shared_sources + own_sources[major],
    dependencies: dialog_dep,
    win_subsystem: 'windows',
    install: true,
    install_dir: folder / name,
  )
  gimp_plug_ins += {major: plug_in}
endforeach

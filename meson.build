project(
  'gimp-bokeh',
  'cpp',
  version: '0.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0.0',
  default_options: ['cpp_std=c++20', 'buildtype=release', 'warning_level=2'],
)

cpp = meson.get_compiler('cpp')
root_include = include_directories('.')
gettext_domain = meson.project_name()
add_project_arguments(
  '-DBOKEH_VERSION="@0@"'.format(meson.project_version()),
  '-DGETTEXT_PACKAGE="@0@"'.format(gettext_domain),
  '-DBOKEH_LOCALEDIR="@0@"'.format(get_option('prefix') / get_option('localedir')),
  language: 'cpp',
)

scope = get_option('scope')
subdir('core')
if scope != 'core'
  subdir('glue')
  subdir('sources')
  subdir('ui')
  subdir('plugin/gegl')
  subdir('plugin/gimp')
  subdir('po')
endif
if scope == 'all'
  subdir('data')
  subdir('tools')
endif
subdir('tests')

# Draws the picture that scripts/demo blurs.
executable(
  'draw-sample-scene',
  'sample_scene/backdrop.cpp',
  'sample_scene/canvas.cpp',
  'sample_scene/cat.cpp',
  'sample_scene/main.cpp',
  'sample_scene/terrace.cpp',
  include_directories: root_include,
  dependencies: dependency('cairo', include_type: 'system'),
)

# Writes the tables of docs/properties.md, for scripts/properties-page.
property_tables = executable('property-tables', 'property_tables.cpp', dependencies: gegl_dep)

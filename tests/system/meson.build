commands_lib = static_library('commands', 'commands.cpp', dependencies: graph_dep)

system_test = executable(
  'system-test',
  'depth_files_test.cpp',
  'file_formats_test.cpp',
  'real_files_test.cpp',
  'real_hair_test.cpp',
  'real_lights_test.cpp',
  'real_maps_test.cpp',
  'released_test.cpp',
  'retouching_test.cpp',
  'stored_graphs_test.cpp',
  link_with: commands_lib,
  dependencies: [graph_dep, gtest_dep, dependency('lcms2', include_type: 'system')],
)
# These start other programs, which the sanitizers cannot watch.
foreach name, group : {
  'depth-files': 'DepthFiles',
  'file-formats': 'FileFormats',
  'real-files': 'RealFiles',
  'real-hair': 'RealHair',
  'real-lights': 'RealLights',
  'real-maps': 'RealMaps',
  'released': 'Released',
  'retouching': 'Retouching',
  'stored-graphs': 'StoredGraphs',
}
  test(
    name,
    system_test,
    args: '--gtest_filter=@0@.*'.format(group),
    suite: 'commands',
    env: test_env,
    depends: gegl_module,
    timeout: 1500,
  )
endforeach

test(
  'extremes',
  executable(
    'extremes-test',
    'extremes_test.cpp',
    'painting_test.cpp',
    dependencies: [graph_dep, gtest_dep],
  ),
  suite: 'system',
  env: test_env,
  depends: gegl_module,
  timeout: 1500,
)

# A program of its own, since it replaces `new`. What the allocators keep for each thread would
# count as in use.
memory_env = test_env
memory_env.set('GLIBC_TUNABLES', 'glibc.malloc.tcache_count=0')
memory_env.set('G_SLICE', 'always-malloc')
test(
  'memory',
  executable(
    'memory-test',
    'memory_test.cpp',
    dependencies: [graph_dep, gtest_dep],
    export_dynamic: true,
  ),
  suite: 'system',
  env: memory_env,
  depends: gegl_module,
  timeout: 600,
)

test(
  'recipes',
  find_program('recipes'),
  protocol: 'tap',
  suite: 'commands',
  env: test_env,
  depends: [gegl_module, bokeh_command],
  timeout: 600,
)

test(
  'properties-page',
  find_program('properties-page'),
  args: [property_tables, bokeh_command],
  suite: 'commands',
  env: test_env,
  depends: gegl_module,
  timeout: 120,
)

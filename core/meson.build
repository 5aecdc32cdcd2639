eigen_dep = dependency('eigen3', include_type: 'system')
# Vectors of a fixed size only, since the loops keep them in arrays; the sets in between add little.
highway_dep = declare_dependency(
  dependencies: dependency('libhwy', version: '>= 1.0.3', include_type: 'system'),
  compile_args: '-DHWY_DISABLED_TARGETS=~(HWY_AVX3|HWY_AVX2|HWY_SSE4|HWY_NEON|HWY_EMU128|HWY_SCALAR)',
)
threads_dep = dependency('threads')

core_sources = []
subdir('plane')
subdir('kernel')
subdir('tiles')
subdir('convolve')
subdir('lens')
subdir('depth')

core_lib = static_library(
  'bokeh-core',
  core_sources,
  include_directories: root_include,
  dependencies: [eigen_dep, highway_dep, threads_dep],
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
core_dep = declare_dependency(
  link_with: core_lib,
  include_directories: root_include,
  dependencies: [highway_dep, threads_dep],
)

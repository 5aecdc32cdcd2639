eigen_dep = dependency('eigen3', include_type: 'system')
libhwy_dep = dependency('libhwy', version: '>= 1.0.3', include_type: 'system')
# From 1.0.4 on, HWY_NEON needs AES, which we do not use and a Raspberry Pi 4 lacks. In 1.0.3 it is
# ARM64's only target, and so runs without a look at the processor.
neon = libhwy_dep.version().version_compare('>= 1.0.4') ? 'HWY_NEON_WITHOUT_AES' : 'HWY_NEON'
# Vectors of a fixed size only, since the loops keep them in arrays; the sets in between add little.
highway_dep = declare_dependency(
  dependencies: libhwy_dep,
  compile_args: '-DHWY_DISABLED_TARGETS=~(HWY_AVX3|HWY_AVX2|HWY_SSE4|@0@|HWY_EMU128|HWY_SCALAR)'.format(neon),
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
  # Neither changes a result. Without them, GCC leaves a loop scalar if it has a choice or a root.
  cpp_args: cpp.get_supported_arguments('-fno-trapping-math', '-fno-math-errno'),
  dependencies: [eigen_dep, highway_dep, threads_dep],
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
core_dep = declare_dependency(
  link_with: core_lib,
  include_directories: root_include,
  dependencies: [highway_dep, threads_dep],
)

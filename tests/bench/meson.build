if not get_option('benchmarks').allowed()
  subdir_done()
endif

# A program that uses it has `export_dynamic: true`, so that the module's memory is counted too.
timing_dep = declare_dependency(
  link_whole: static_library('bench-timing', 'heap.cpp', 'timing.cpp', dependencies: graph_dep),
  dependencies: graph_dep,
)

executable('gegl-bench', 'gegl_bench.cpp', dependencies: timing_dep, export_dynamic: true)

# Debian's OpenCV has a pkg-config file only in its full package, which is many times the size.
opencv_dep = declare_dependency(
  dependencies: [cpp.find_library('opencv_core'), cpp.find_library('opencv_imgproc')],
  compile_args: ['-isystem', '/usr/include/opencv4'],
)
executable(
  'core-bench',
  'core_bench.cpp',
  'fftw_tiles.cpp',
  'peak.cpp',
  dependencies: [
    support_dep,
    opencv_dep,
    dependency('benchmark', include_type: 'system'),
    dependency('fftw3f'),
  ],
)
executable('kernel-bench', 'kernel_bench.cpp', dependencies: timing_dep)
executable(
  'portrait-bench',
  'portrait_bench.cpp',
  dependencies: timing_dep,
  export_dynamic: true,
)
executable('preview-bench', 'preview_bench.cpp', dependencies: [preview_dep, sources_dep])
executable(
  'depth-bench',
  'depth_bench.cpp',
  '../depth/drawn_maps.cpp',
  '../depth/scenes.cpp',
  dependencies: [timing_dep, sources_dep],
  export_dynamic: true,
)

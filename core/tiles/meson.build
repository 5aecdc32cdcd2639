core_sources += files(
  'cache.cpp',
  'tiled_filter.cpp',
)

core_sources += files(
  'cache.cpp',
  'checksums.cpp',
  'tiled_filter.cpp',
)

core_sources += files(
  'affine.cpp',
  'arithmetic.cpp',
  'band.cpp',
  'plane.cpp',
  'pull_push.cpp',
  'reduced.cpp',
  'resample.cpp',
  'scratch.cpp',
  'smooth.cpp',
  'stretch.cpp',
  'sum.cpp',
  'survey.cpp',
)

core_sources += files(
  'band.cpp',
  'plane.cpp',
  'reduced.cpp',
  'resample.cpp',
  'scratch.cpp',
  'sum.cpp',
  'survey.cpp',
)

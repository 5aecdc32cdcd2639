core_sources += files(
  'blur.cpp',
  'coverage.cpp',
  'divide.cpp',
  'edges.cpp',
  'intense.cpp',
  'lens.cpp',
  'lens_plan.cpp',
  'weigh.cpp',
)

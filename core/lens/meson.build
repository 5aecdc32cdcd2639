core_sources += files(
  'blur.cpp',
  'clipped_lights.cpp',
  'coverage.cpp',
  'divide.cpp',
  'edges.cpp',
  'grain.cpp',
  'intense.cpp',
  'lens.cpp',
  'lens_plan.cpp',
  'noise.cpp',
  'ready_lenses.cpp',
  'weigh.cpp',
)

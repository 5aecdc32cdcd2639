foreach name, parser_dep : {
  'arguments': arguments_dep,
  'exif': settings_dep,
  'flags': kernel_options_dep,
  'metadata': metadata_parsers_dep,
  'heif': sources_dep,
  'image': sources_dep,
  'options': settings_dep,
  'phone': sources_dep,
  'preset': settings_dep,
  'profile': core_dep,
  'saved': settings_dep,
  'strokes': sources_dep,
}
  if get_option('fuzzers')
    executable(
      name + '-fuzzer',
      [name + '.cpp', 'entry.cpp'],
      link_args: '-fsanitize=fuzzer',
      dependencies: [parser_dep, gegl_dep],
    )
  endif
  if gtest_dep.found()
    test(
      name + '-corpus',
      executable(name + '-replay', [name + '.cpp', 'replay.cpp'], dependencies: [parser_dep, gegl_dep]),
      args: meson.current_source_dir() / 'corpus' / name,
      env: test_env,
      depends: gegl_module,
    )
  endif
endforeach

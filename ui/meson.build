if scope == 'all'
  subdir('cli')
endif
subdir('model')
subdir('settings')
subdir('preview')
subdir('dialog')

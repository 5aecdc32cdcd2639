if scope == 'all'
  subdir('kernel')
endif
subdir('model')
subdir('settings')
subdir('preview')
subdir('bokeh')
subdir('dialog')

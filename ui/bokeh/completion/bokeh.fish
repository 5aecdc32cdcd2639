# Completes the bokeh command in fish. The command knows its flags and the user's presets.
function __bokeh_candidates
    set -l before (commandline --tokenize --cut-at-cursor --current-process)
    set -l word (commandline --current-token | string unescape)
    set -e before[1]
    bokeh --complete $before "$word" 2>/dev/null
end
complete --command bokeh --no-files --condition 'count (__bokeh_candidates) >/dev/null' \
    --arguments '(__bokeh_candidates)'

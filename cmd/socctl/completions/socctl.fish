# fish completion for socctl
function __socctl_complete
    set -l words (commandline -opc)
    set -l partial (commandline -ct)
    set -l suggestions ($words[1] completion words -- $words[2..] "$partial" 2>/dev/null)
    if set -q suggestions[1]
        printf '%s\n' $suggestions
    else
        __fish_complete_path "$partial"
    end
end
complete -c socctl -f -a '(__socctl_complete)'

# Completion of aspcount's options for bash. Anything else completes as a file name.

_aspcount() {
    local word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]} choices=
    local is_attached=

    # Bash cuts --name=value into three words.
    if [[ $word == = ]]; then
        word='' is_attached=yes
    elif [[ $option == = ]]; then
        option=${COMP_WORDS[COMP_CWORD - 2]} is_attached=yes
    fi

    if [[ $option == --engine ]]; then
        choices='auto enumerate decompose reference rejection hashing importance'
    elif [[ $option == --ground && $is_attached ]]; then
        choices='text aspif'
    elif [[ $word == -* ]]; then
        choices='--approximate --confidence --fit --folds --predict
            --assume --brave --cautious --check --clingo --const --credulous --engine --graph
            --ground --help --json --marginals --memory-limit --merge --models --optimal --problog
            --project --credal --minimal --most-probable
            --question --quiet --sample --seed --shard --skeptical --stats --threads --time-limit
            --verify --version --why --why-unsat'
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _aspcount aspcount

import type { Topic } from "../../topics/topic.ts";
import type { SHELLS } from "../define/flags.ts";
import type { Program } from "../define/program.ts";
import { type Machine, machineOf, type Offer } from "./completion_model.ts";

// All text from the app goes between single quotes, and no script evaluates any of it.
function quoteForPosix(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

function quoteForFish(text: string): string {
  return `'${text.replace(/['\\]/g, "\\$&")}'`;
}

/** A pattern in which only `*` is live. */
function pattern(key: string): string {
  return key.split("*").map((part) => part && quoteForPosix(part)).join("*");
}

/** The part that bash and zsh share: from `before` and `current` to `offers`, or to `files`. */
function posixBody({ moves, offers, globals }: Machine, show: (offer: Offer) => string): string {
  const list = (all: readonly Offer[]) => all.map((offer) => quoteForPosix(show(offer))).join(" ");
  const steps = moves.map(({ state, words, variable, value }) =>
    `      ${words.map((word) => pattern(`${state} ${word}`)).join("|")}) ${variable}=${value} ;;`
  );
  const answers = [...offers].map(([key, all]) => `    ${pattern(key)}) offers=(${list(all)}) ;;`);
  return `  local state=0 position=0 option= ended= word key files= offers
  offers=()
  for word in "\${before[@]}"; do
    if [[ -n $option ]]; then
      [[ $word == '=' ]] || option=
      continue
    fi
    case "$state$ended $word" in
      "$state"'x '*) position=$((position + 1)) ;;
${steps.join("\n")}
      *' --') ended=x ;;
      *' -'?*) ;;
      *) position=$((position + 1)) ;;
    esac
  done
  key="words $state $position"
  [[ -z $ended && $current == -* ]] && key="options $state"
  [[ -n $option ]] && key="value $option"
  case $key in
${answers.join("\n")}
    *) files=1 ;;
  esac
  [[ $key == options* ]] && offers+=(${list(globals)})`;
}

function bash(name: string, id: string, machine: Machine): string {
  return `# Load with: source <(${id} completions bash)
_${id}_complete() {
  local current=\${COMP_WORDS[COMP_CWORD]} prefix= before
  before=("\${COMP_WORDS[@]:1:COMP_CWORD-1}")
  [[ $current == '=' ]] && current=
  if [[ $current == --*=* ]]; then
    before+=("\${current%%=*}")
    prefix=\${current%%=*}= current=\${current#*=}
  fi
${posixBody(machine, ([word]) => word)}
  COMPREPLY=()
  for word in "\${offers[@]}"; do
    printf -v word %q "$word"
    [[ $word == "$current"* ]] && COMPREPLY+=("$prefix$word")
  done
  [[ -n $files ]] && compopt -o default 2>/dev/null
  return 0
}
complete -F _${id}_complete ${quoteForPosix(name)}
`;
}

function zsh(name: string, id: string, machine: Machine): string {
  const escape = (text: string) => text.replace(/[\\:]/g, "\\$&");
  return `#compdef ${/^[\w.+-]+$/.test(name) ? name : id}
# Save as _${id} in a folder of $fpath, or load with: source <(${id} completions zsh)
_${id}_complete() {
  local current=$PREFIX before
  before=("\${(@)words[2,CURRENT-1]}")
  if [[ $current == --*=* ]]; then
    before+=("\${current%%=*}")
    compset -P 1 '*='
    current=$PREFIX
  fi
${posixBody(machine, ([word, about]) => escape(word) + (about && `:${escape(about)}`))}
  if [[ -n $files ]]; then _files; else _describe completion offers; fi
}
if [[ $zsh_eval_context[-1] == loadautofunc ]]; then
  _${id}_complete "$@"
else
  compdef _${id}_complete ${quoteForPosix(name)}
fi
`;
}

function fish(name: string, id: string, { moves, offers, globals }: Machine): string {
  const list = (all: readonly Offer[]) =>
    all.map(([word, about]) => quoteForFish(word) + (about && `\\t${quoteForFish(about)}`)).join(
      " ",
    );
  const steps = moves.map(({ state, words, variable, value }) =>
    `            case ${
      words.map((word) => quoteForFish(`${state} ${word.replace("?", "\\?")}`)).join(" ")
    }\n` +
    `                set ${variable} ${value}`
  );
  const answers = [...offers].map(([key, all]) =>
    `        case ${quoteForFish(key)}\n            set offers ${list(all)}`.trimEnd()
  );
  return `# Load with: ${id} completions fish | source
function __${id}_complete
    set -l before (commandline -opc)
    set -e before[1]
    set -l current (commandline -ct)
    set -l prefix ''
    if string match -q -- '--*=*' "$current"
        set -l parts (string split -m 1 = -- $current)
        set -a before $parts[1]
        set prefix $parts[1]=
        set current $parts[2]
    end
    set -l state 0
    set -l position 0
    set -l option ''
    set -l ended ''
    set -l offers
    for word in $before
        if test -n "$option"
            set option ''
            continue
        end
        switch "$state$ended $word"
            case "$state"'x *'
                set position (math $position + 1)
${steps.join("\n")}
            case '* --'
                set ended x
            case '* -*'
            case '*'
                set position (math $position + 1)
        end
    end
    set -l key "words $state $position"
    test -z "$ended"; and string match -q -- '-*' "$current"; and set key "options $state"
    test -n "$option"; and set key "value $option"
    switch $key
${answers.join("\n")}
        case '*'
            set offers (__fish_complete_path "$current")
    end
    string match -q 'options *' $key; and set -a offers ${list(globals)}
    for offer in $offers
        printf '%s%s\\n' $prefix $offer
    end
end
complete -c ${quoteForFish(name)} -f -a '(__${id}_complete)'
`;
}

/** A script that needs no run of the app to complete a word. */
export function completionScript(
  shell: typeof SHELLS[number],
  program: Program,
  topics: readonly Topic[],
): string {
  const name = program.root.fullName;
  return { bash, zsh, fish }[shell](name, name.replace(/[^\w-]/g, "_"), machineOf(program, topics));
}

import type { ScriptParts } from "./model.ts";
import { quoteForPosix, sharedFunctions } from "./posix.ts";

/**
 * macOS ships bash 3.2, which has no `compopt` to change how one reply is treated. So the script is
 * registered with `nospace`, and can quote, list files and add the space by itself.
 */
export function bashScript(parts: ScriptParts): string {
  const { name, id, printedBy } = parts;
  return `# Load with: eval "$(${printedBy} bash)"
${sharedFunctions(parts)}
# COMP_WORDS keeps quotes, and is split at ":" and "=" in some versions, so this reads the line.
# bash replaces only $2, the end of the current word. Sets kept to the part before that.
_${id}_split_line() {
  local line=$1 at char escaped= started=
  for ((at = 0; at < \${#line}; at++)); do
    char=\${line:$at:1}
    if [[ -n $escaped ]]; then
      [[ -z $quote || $char == [\\$\\\`\\"\\\\] ]] || current+='\\'
      [[ $char == $'\\n' ]] || current+=$char started=yes
      escaped=
    elif [[ $char == '\\' && $quote != "'" ]]; then
      escaped=yes
    elif [[ $char == "$quote" ]]; then
      quote=
    elif [[ -z $quote && $char == [\\"\\'] ]]; then
      quote=$char started=yes
    elif [[ -z $quote && $char == [[:space:]] ]]; then
      [[ -z $started ]] || before+=("$current")
      current= started=
    else
      current+=$char started=yes
    fi
    ((at + 1 != \${#line} - \${#2})) || kept=$current
  done
}
# Adds a whole word to the reply, quoted to suit the quote that is open.
_${id}_reply() {
  [[ $1 == "$current"* ]] || return
  local text=\${1:\${#kept}} quoted= at char
  if [[ $text != *[![:alnum:]_./:=,+@%-]* ]]; then
    COMPREPLY+=("$text")
    return
  fi
  for ((at = 0; at < \${#text}; at++)); do
    char=\${text:$at:1}
    case $quote in
      "'") [[ $char != "'" ]] || char="'\\\\''" ;;
      '"') case $char in [\\$\\\`\\"\\\\]) char=\\\\$char ;; '!') char='"\\!"' ;; esac ;;
      *) case $char in [_./:=,+@%-]) ;; [[:punct:]] | ' ') char=\\\\$char ;; esac ;;
    esac
    quoted+=$char
  done
  # bash takes a quote at either end of the reply for the one that opens or closes the word.
  [[ -z $quote || $quoted != "$quote"* ]] || quoted=$quote$quoted
  [[ -z $quote || $quoted != *"$quote" ]] || quoted+=$quote
  # In a file's name, a leading ~ stands for the home folder.
  if [[ $from == file || $from == directory ]] && [[ $quoted == '\\~/'* ]]; then quoted=\${quoted:1}; fi
  COMPREPLY+=("$quoted")
}
_${id}_list_files() (
  set +f
  shopt -u failglob
  shopt -s nullglob
  start=$partial
  [[ $start != '~/'* ]] || start=$HOME/\${start:2}
  for file in "$start"*; do
    [[ $file != *[[:cntrl:]]* ]] || continue
    if [[ -d $file ]]; then file+=/; elif [[ $from == directory ]]; then continue; fi
    printf '%s\\n' "$partial\${file:\${#start}}"
  done
)
_${id}_add() {
  local word action=default
  for word in "\${offers[@]}"; do _${id}_reply "$lead$head\${word%%$'\\t'*}"; done
  [[ $from == file || $from == directory ]] || return
  [[ $from == file ]] || action=dirnames
  # bash lists files best by itself, but only if there is nothing else and it sees the whole path.
  if [[ \${#wanted[@]} -eq 1 && $kept == "$lead$head" ]] && compopt +o nospace -o $action 2>/dev/null; then
    return
  fi
  while IFS= read -r word; do
    [[ -z $word ]] || _${id}_reply "$lead$head$word"
  done <<<"$(_${id}_list_files)"
}
_${id}_complete() {
  local app current= kept= quote= before
  before=() COMPREPLY=()
  if [[ $# -gt 0 ]]; then
    _${id}_split_line "\${COMP_LINE:0:$COMP_POINT}" "$2"
  else
    # A user's wrapper for an alias changes COMP_WORDS, and passes no arguments.
    local line= word last=\${COMP_WORDS[COMP_CWORD]}
    for word in "\${COMP_WORDS[@]:0:COMP_CWORD+1}"; do
      [[ $word == [=:] || $line == *[=:] ]] || line+=' '
      line+=$word
    done
    _${id}_split_line "$line" "\${last#[=:]}"
  fi
  app=\${before[0]}
  before=("\${before[@]:1}")
  _${id}_offer
  if [[ \${#COMPREPLY[@]} -eq 1 && \${COMPREPLY[0]} != */ ]]; then
    compopt +o nospace 2>/dev/null || [[ -n $quote ]] || COMPREPLY[0]+=' '
  fi
  return 0
}
complete -o nospace -F _${id}_complete ${quoteForPosix(name)}
`;
}

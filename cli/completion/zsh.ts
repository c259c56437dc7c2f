import type { ScriptParts } from "./model.ts";
import { quoteForPosix, sharedFunctions } from "./posix.ts";

export function zshScript(parts: ScriptParts): string {
  const { name, id, command, printedBy } = parts;
  return `#compdef ${command}
# Save as _${id} in a folder of $fpath, or load with: source <(${printedBy} zsh)
${sharedFunctions(parts)}
# zsh undoes compset when this function returns.
_${id}_add() {
  local entry word about
  local -a described
  compset -p \${#lead}
  [[ -z $head ]] || compset -P "*\${(b)separator}" || compset -P "*\${(b)\${(q)separator}}"
  for entry in "\${offers[@]}"; do
    word=\${\${entry%%$'\\t'*}//\\\\/\\\\\\\\} about=\${\${entry#*$'\\t'}//\\\\/\\\\\\\\}
    described+=("\${word//:/\\\\:}\${about:+:$about}")
  done
  case $from in
    file) _files ;;
    directory) _files -/ ;;
    *) _describe completion described ;;
  esac
}
_${id}_complete() {
  local app=\${(Q)words[1]} current=$PREFIX matches=$compstate[nmatches]
  local -a before match mbegin mend
  before=("\${(@Q)words[2,CURRENT-1]}")
  [[ $compstate[quote] == "'" ]] || current=\${current//(#b)\\\\(?)/$match[1]}
  _${id}_offer
  ((compstate[nmatches] > matches))
}
if [[ $zsh_eval_context[-1] == loadautofunc ]]; then
  _${id}_complete "$@"
else
  compdef _${id}_complete ${quoteForPosix(name)}
fi
`;
}

// The part of the scripts that bash and zsh share. It uses nothing that bash 3.2 lacks.

import { ASK_APP } from "./candidates.ts";
import { type FixedCandidate, type Row, rowsOf, type ScriptParts } from "./model.ts";

/** All text from the app goes between single quotes, and no script evaluates any of it. */
export function quoteForPosix(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

function literal(value: string | number | FixedCandidate): string {
  if (typeof value === "number") return String(value);
  return quoteForPosix(typeof value === "string" ? value : value.join("\t"));
}

function assignments(row: Row): string {
  return Object.entries(row).map(([variable, value]) =>
    `${variable}=${Array.isArray(value) ? `(${value.map(literal).join(" ")})` : literal(value)}`
  ).join(" ");
}

/**
 * Defines `_<id>_offer`, which works from the variables `app`, `before` and `current`, all without
 * quotes. For each list it calls the shell's own `_<id>_add`, with these variables:
 *
 * - `lead`, the option that the value is attached to, as in `--tags=`
 * - `head`, the finished values of a list, as in `a,b,`
 * - `partial`, the rest of the current word
 * - `offers`, each a word, a tab and a description, and `from` and `separator` of the list's row
 */
export function sharedFunctions({ name, id, table }: ScriptParts): string {
  const rows = rowsOf(table).map(([keys, row]) =>
    `    ${keys.map(quoteForPosix).join("|")}) ${assignments(row)} ;;`
  );
  return `_${id}_find() {
  case $1 in
${rows.join("\n")}
    *) return 1 ;;
  esac
}
_${id}_go() {
  place=$1 leaf=$1 settled=$1 fallback= globals= rest=
  _${id}_find "place $place"
}
# An option of the default command may settle that it is the command.
_${id}_find_option() {
  if _${id}_find "option $place $1"; then
    _${id}_go "$settled"
  else
    _${id}_find "option $globals $1" || unknown=yes
  fi
}
# A negative number is no option, unless one has that digit for its name.
_${id}_is_option() {
  local takes variadic list
  [[ -z $ended && $1 == -?* ]] || return 1
  [[ $1 != -[0-9]* && $1 != -.[0-9]* ]] ||
    _${id}_find "option $place \${1:0:2}" || _${id}_find "option $globals \${1:0:2}"
}
# Reads --key, --key=value, -abc or -abcvalue. Sets lead to what comes before an attached value.
_${id}_read_option() {
  local at=1
  takes=nothing lead= unknown=
  if [[ $1 == --* ]]; then
    _${id}_find_option "\${1%%=*}"
    [[ $1 != *=* ]] || lead=\${1%%=*}=
    return
  fi
  while [[ $takes == nothing && $at -lt \${#1} ]]; do
    _${id}_find_option "-\${1:$at:1}"
    at=$((at + 1))
  done
  [[ \${1:$at:1} != = ]] || { lead=\${1:0:$at}=; return; }
  [[ $at -eq \${#1} ]] || lead=\${1:0:$at}
}
# Whether an option that need not take this word does take it.
_${id}_takes_word() {
  local left=$1 part choice known
  if _${id}_is_option "$1" || _${id}_find "command $place $1"; then return 1; fi
  _${id}_find "accepted $list" || return 0
  _${id}_find "list $list"
  while :; do
    part=$left known=
    [[ -z $separator ]] || part=\${left%%"$separator"*}
    for choice in "\${accepted[@]}"; do [[ $choice != "$part" ]] || known=yes; done
    [[ -n $known ]] || return 1
    [[ $part != "$left" ]] || return 0
    left=\${left#*"$separator"}
  done
}
_${id}_read_word() {
  if [[ $takes == value ]] || { [[ $takes == optional ]] && _${id}_takes_word "$1"; }; then
    if [[ -n $variadic ]]; then takes=optional; else takes=nothing; fi
    return
  fi
  takes=nothing
  if [[ -z $ended && $1 == -- ]]; then
    ended=yes
  elif _${id}_is_option "$1"; then
    _${id}_read_option "$1"
    [[ -z $lead ]] || takes=nothing
    if [[ -n $unknown ]] && _${id}_find "unknown $leaf"; then
      takes=nothing
      _${id}_go "$leaf"
    fi
  else
    while [[ -n $fallback ]]; do
      if [[ -z $ended ]] && _${id}_find "command $place $1"; then
        _${id}_go "$next"
        return
      fi
      _${id}_go "$fallback"
    done
    [[ $position != "$rest" ]] || ended=yes
    position=$((position + 1))
  fi
}
_${id}_want() {
  _${id}_find "$1" && wanted+=("\${lists[@]}")
}
_${id}_choose_lists() {
  lead=
  if [[ $takes == value ]]; then
    wanted=("$list")
  elif [[ -z $ended && $current == - ]] || _${id}_is_option "$current"; then
    _${id}_read_option "$current"
    if [[ -z $lead ]]; then
      _${id}_want "options $place"
    elif [[ $takes != nothing ]]; then
      wanted=("$list")
    fi
  else
    [[ $takes != optional ]] || wanted=("$list")
    [[ -n $ended ]] || _${id}_want "commands $place"
    if [[ $takes != optional ]] || _${id}_find "accepted $list"; then
      _${id}_want "arguments $leaf $position" || _${id}_want "arguments $leaf more"
    fi
  fi
}
_${id}_ask_app() {
  local line
  [[ $app == */* ]] || app=${quoteForPosix(name)}
  while IFS= read -r line; do
    [[ -z $line ]] || offers+=("$line")
  done <<<"$(command sh -c ${quoteForPosix(ASK_APP)} sh "$app" "$name" "$partial" "\${before[@]}")"
}
_${id}_offer() {
  local place leaf settled unknown fallback globals rest next position=0 ended= takes=nothing variadic= list=
  local word from name separator lead head partial
  local -a lists wanted offers accepted
  wanted=()
  _${id}_go 0
  for word in "\${before[@]}"; do _${id}_read_word "$word"; done
  _${id}_choose_lists
  for list in "\${wanted[@]}"; do
    _${id}_find "list $list"
    partial=\${current#"$lead"} head=
    if [[ -n $separator && $partial == *"$separator"* ]]; then
      head=\${partial%"$separator"*}$separator
      partial=\${partial#"$head"}
    fi
    [[ $from != app ]] || _${id}_ask_app
    _${id}_add
  done
}`;
}

// The functions here do what those of the same names do in posix.ts.

import { ASK_APP } from "./candidates.ts";
import { type FixedCandidate, type Row, rowsOf, type ScriptParts } from "./model.ts";

/** All text from the app goes between single quotes, and the script evaluates none of it. */
function quoteForFish(text: string): string {
  return `'${text.replace(/['\\]/g, "\\$&")}'`;
}

function literal(value: string | number | FixedCandidate): string {
  if (typeof value !== "object") return quoteForFish(String(value));
  return value.filter((part) => part !== "").map(quoteForFish).join("\\t");
}

function assignments(row: Row): string {
  return Object.entries(row).map(([variable, value]) =>
    ["set", variable, ...(Array.isArray(value) ? value : [value]).map(literal)].join(" ")
  ).join("; ");
}

export function fishScript({ name, id, printedBy, table }: ScriptParts): string {
  const rows = rowsOf(table).map(([keys, row]) => {
    // The short name "?" would be a wildcard.
    const patterns = keys.map((key) => quoteForFish(key.replace("?", "\\?")));
    return `        case ${patterns.join(" ")}\n            ${assignments(row)}`;
  });
  return `# Load with: ${printedBy} fish | source
function __${id}_find --no-scope-shadowing
    switch $argv[1]
${rows.join("\n")}
        case '*'
            return 1
    end
    return 0
end
function __${id}_go --no-scope-shadowing
    set place $argv[1]; set leaf $place; set settled $place; set fallback ''; set globals ''; set rest ''
    __${id}_find "place $place"
end
function __${id}_find_option --no-scope-shadowing
    if __${id}_find "option $place $argv[1]"
        __${id}_go $settled
    else
        __${id}_find "option $globals $argv[1]"; or set unknown yes
    end
end
function __${id}_is_option --no-scope-shadowing
    set -l takes; set -l variadic; set -l list
    test -z "$ended"; and string match -qr -- '^-.' $argv[1]; or return 1
    string match -qr -- '^-\\.?[0-9]' $argv[1]; or return 0
    set -l short (string sub -l 2 -- $argv[1])
    __${id}_find "option $place $short"; or __${id}_find "option $globals $short"
end
function __${id}_read_option --no-scope-shadowing
    set takes nothing; set lead ''; set unknown ''
    if string match -q -- '--*' $argv[1]
        set -l parts (string split -m 1 = -- $argv[1])
        __${id}_find_option $parts[1]
        set -q parts[2]; and set lead $parts[1]=
        return
    end
    set -l at 1
    set -l length (string length -- $argv[1])
    while test $takes = nothing -a $at -lt $length
        set at (math $at + 1)
        __${id}_find_option -(string sub -s $at -l 1 -- $argv[1])
    end
    test $at -eq $length; and return
    set lead (string sub -l $at -- $argv[1])
    contains -- (string sub -s (math $at + 1) -l 1 -- $argv[1]) =; and set lead $lead=
end
function __${id}_takes_word --no-scope-shadowing
    __${id}_is_option $argv[1]; and return 1
    __${id}_find "command $place $argv[1]"; and return 1
    __${id}_find "accepted $list"; or return 0
    __${id}_find "list $list"
    set -l parts $argv[1]
    test -n "$separator"; and set parts (string split -- $separator $argv[1])
    for part in $parts
        contains -- $part $accepted; or return 1
    end
    return 0
end
function __${id}_read_word --no-scope-shadowing
    if test $takes = value; or begin; test $takes = optional; and __${id}_takes_word $argv[1]; end
        set takes nothing
        test -n "$variadic"; and set takes optional
        return
    end
    set takes nothing
    if test -z "$ended"; and contains -- $argv[1] --
        set ended yes
    else if __${id}_is_option $argv[1]
        __${id}_read_option $argv[1]
        test -n "$lead"; and set takes nothing
        if test -n "$unknown"; and __${id}_find "unknown $leaf"
            set takes nothing
            __${id}_go $leaf
        end
    else
        while test -n "$fallback"
            if test -z "$ended"; and __${id}_find "command $place $argv[1]"
                __${id}_go $next
                return
            end
            __${id}_go $fallback
        end
        test $position = "$rest"; and set ended yes
        set position (math $position + 1)
    end
end
function __${id}_want --no-scope-shadowing
    __${id}_find $argv[1]; or return 1
    set -a wanted $lists
    return 0
end
function __${id}_choose_lists --no-scope-shadowing
    set lead ''
    if test $takes = value
        set wanted $list
    else if test -z "$ended"; and contains -- "$current" -; or __${id}_is_option "$current"
        __${id}_read_option $current
        if test -z "$lead"
            __${id}_want "options $place"
        else if test $takes != nothing
            set wanted $list
        end
    else
        test $takes = optional; and set wanted $list
        test -z "$ended"; and __${id}_want "commands $place"
        if test $takes != optional; or __${id}_find "accepted $list"
            __${id}_want "arguments $leaf $position"; or __${id}_want "arguments $leaf more"
        end
    end
end
# fish completes the argument of an unknown command as a file name, with ~ and variables.
function __${id}_list_files --no-scope-shadowing
    set -l text $typed
    if test -n "$lead$head"
        set text (string escape -n -- $partial | string replace -r '^\\\\\\\\~' '~')
    end
    set -l files (complete -C "__${id}_no_such_command $text")
    test $from = directory; and set files (string match -r -- '^[^\\t]*/(?=\\t|$)' $files)
    set offers $files
end
function __${id}_complete
    set -l before (commandline -opc)
    set -l app $before[1]
    set -e before[1]
    string match -q -- '*/*' "$app"; or set app ${quoteForFish(name)}
    set -l typed (commandline -ct)
    # The word may have a quote that is still open.
    set -l current (string unescape -- "$typed"; or string unescape -- "$typed'"; or string unescape -- "$typed\\"")
    set -l place; set -l leaf; set -l settled; set -l unknown
    set -l fallback; set -l globals; set -l rest; set -l next
    set -l position 0; set -l ended; set -l takes nothing; set -l variadic; set -l list
    set -l from; set -l name; set -l separator; set -l lead
    set -l lists; set -l wanted; set -l offers; set -l accepted
    __${id}_go 0
    for word in $before
        __${id}_read_word $word
    end
    __${id}_choose_lists
    for list in $wanted
        __${id}_find "list $list"
        set -l partial (string sub -s (math (string length -- "$lead") + 1) -- "$current")
        set -l head ''
        if test -n "$separator"; and set -l parts (string split -r -m 1 -- $separator "$partial")
            set head $parts[1]$separator
            set partial $parts[2]
        end
        switch "$from"
            case app
                set offers (command sh -c ${quoteForFish(ASK_APP)} sh $app $name "$partial" $before)
            case file directory
                __${id}_list_files
        end
        set -q offers[1]; and printf '%s\\n' "$lead$head"$offers
    end
end
complete -c ${quoteForFish(name)} -f -a '(__${id}_complete)'
`;
}

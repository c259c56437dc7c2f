#!/bin/sh
# Draws the README's pictures into the folder that is given.
set -e
data=$(mktemp)
trap 'rm "$data"' EXIT
deno task --quiet demo --output json >"$data"
for mode in dark light; do
  deno task --quiet standout preview examples/todo/templates/list.liquid --data "$data" \
    --style examples/todo/styles/default.css --color-mode $mode --svg >"$1/todo-$mode.svg"
done

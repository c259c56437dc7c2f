level-trace: muted
level-debug: muted
level-info: green
level-warn: yellow
level-error: red
level-fatal: red bold reverse
level-other: italic

team: &team core
list.maxRows: 7
list.tags: a,b
list.state: null
list.ratio: ~
list.release: *team
list.note: >-
  One
  line

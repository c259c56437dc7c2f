# Saved on Windows.
team: café
list:
  max-rows: 5

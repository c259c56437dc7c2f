# The colours of a small app.
name: { fg: cyan, bold: true }
heading: yellow italic underline
alias: name
late:
  fg: [255, 107, 53]
  bg: 236
  strikethrough: true
faint:
  dim: true
  light: { fg: black }
  dark: { fg: "#ffffff" }

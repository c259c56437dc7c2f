title: Café plan
tasks:
  - { id: 1, title: Tea }
  - id: 12
    title: "Fix [urgent] login"

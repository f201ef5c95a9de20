format: jb-book
root: book/welcome
parts:
  - caption: Start here
    chapters:
      - file: book/how-to-use
  - caption: Foundations
    numbered: 1
    chapters:
      - file: book/foundations/units
      - file: book/foundations/real-gases
      - file: book/foundations/pipe-flow
  - caption: Gas wells
    numbered: 1
    chapters:
      - file: book/gas-wells/static-pressure
      - file: book/gas-wells/flowing-pressure
      - file: book/gas-wells/adamov
      - file: book/gas-wells/joule-thomson
      - file: book/gas-wells/temperature
      - file: book/gas-wells/chokes
  - caption: Gas lift
    numbered: 1
    chapters:
      - file: book/gas-lift/liquid-well
      - file: book/gas-lift/gas-and-liquid
      - file: book/gas-lift/krylov
      - file: book/gas-lift/regimes
      - file: book/gas-lift/reservoir-and-lift
  - caption: The laboratory
    numbered: 1
    chapters:
      - file: book/lab/rig
      - file: book/lab/errors
      - file: book/lab/experiment-1
      - file: book/lab/experiment-2
      - file: book/lab/experiment-3
      - file: book/lab/experiment-4
      - file: book/lab/experiment-5
      - file: book/lab/experiment-6
      - file: book/lab/readings
  - caption: Two-phase wells
    numbered: 1
    chapters:
      - file: book/two-phase/black-oil
      - file: book/two-phase/equilibrium
      - file: book/two-phase/vertical-flow
      - file: book/two-phase/well-performance
  - caption: Lines and networks
    numbered: 1
    chapters:
      - file: book/two-phase/horizontal-flow
      - file: book/two-phase/slugging
      - file: book/two-phase/inclined-flow
      - file: book/two-phase/restrictions
      - file: book/two-phase/design-project
  - caption: Formula sheets
    chapters:
      - file: book/formulas/foundations
      - file: book/formulas/gas-wells
      - file: book/formulas/gas-lift
      - file: book/formulas/laboratory
      - file: book/formulas/two-phase-wells
      - file: book/formulas/lines-and-networks
  - caption: Appendices
    chapters:
      - file: book/appendix/notation
      - file: book/appendix/glossary
      - file: book/appendix/concordance
      - file: book/appendix/validation
      - file: book/appendix/tables
      - file: book/appendix/library
      - file: book/appendix/instructors
      - file: book/appendix/bibliography

format: jb-book
root: book/index
parts:
  - caption: Before you start
    chapters:
      - file: book/refresher
      - file: book/notation
  - caption: The vibrating beam
    chapters:
      - file: notebooks/01-shaft-whirl
        sections: [{file: exercises/01-shaft-whirl}]
      - file: notebooks/02-beam-equation
        sections: [{file: exercises/02-beam-equation}]
      - file: notebooks/03-boundary-conditions
        sections: [{file: exercises/03-boundary-conditions}]
      - file: notebooks/04-pinned-beam
        sections: [{file: exercises/04-pinned-beam}]
      - file: notebooks/05-cantilever
        sections: [{file: exercises/05-cantilever}]
      - file: notebooks/06-tip-mass
        sections: [{file: exercises/06-tip-mass}]
  - caption: Torsion, modes and estimates
    chapters:
      - file: notebooks/07-torsion
        sections: [{file: exercises/07-torsion}]
      - file: notebooks/08-modal-expansion
        sections: [{file: exercises/08-modal-expansion}]
      - file: notebooks/09-rayleigh-method
        sections: [{file: exercises/09-rayleigh-method}]
      - file: notebooks/10-rotating-blade
        sections: [{file: exercises/10-rotating-blade}]
  - caption: Real machines
    chapters:
      - file: notebooks/11-forced-response
        sections: [{file: exercises/11-forced-response}]
      - file: notebooks/12-real-beams
        sections: [{file: exercises/12-real-beams}]
      - file: notebooks/13-rotor-dynamics
        sections: [{file: exercises/13-rotor-dynamics}]
      - file: notebooks/14-laboratory
        sections: [{file: exercises/14-laboratory}]
      - file: notebooks/15-design-project
        sections: [{file: exercises/15-design-project}]
  - caption: Reference
    chapters:
      - file: book/formula-sheet
      - file: book/validation
      - file: book/reference
  - caption: For instructors
    chapters:
      - file: book/instructors
      - file: book/hosting

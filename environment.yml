# The conda route, and what Binder reads. A test holds it to the same ranges as pyproject.toml.
name: txline
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python>=3.11
  - numpy>=1.26
  - matplotlib-base>=3.9
  - ipywidgets>=7.7,<9
  - jupyterlab>=4.2,<5
  # ipykernel 7 runs widget callbacks on a second thread, and matplotlib is not thread-safe.
  - ipykernel>=6.29,<7
  - mistune>=3.0
  - tomli-w>=1.0
  - pip
  - pip:
      - schemdraw>=0.19
      - latex2mathml>=3.77
      - -e .

# conda env create --file environment.yml
name: seismake
channels: [conda-forge, nodefaults]
dependencies:
  - python>=3.11
  - filelock>=3.30
  - jinja2>=3.1
  - lazy_loader>=0.4
  - matplotlib-base>=3.10
  - numba>=0.68,<0.69
  - numpy>=2.2
  - openpyxl>=3.1
  - pandas>=3.0
  - pint>=0.24
  - platformdirs>=4.3
  - pyarrow>=19
  - pydantic>=2.12
  - pyyaml>=6.0
  - rich>=14
  - scipy>=1.15
  - typer>=0.16
  - pip
  - pip:
      - pygmm>=0.8,<0.9
      - snakemake>=9.27,<10
      - snakemake-executor-plugin-cluster-generic>=1.0.9
      - snakemake-executor-plugin-slurm>=2.8
      - xsect>=1.1.2,<2
      - --editable .

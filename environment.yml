name: macromodels
channels:
  - conda-forge
dependencies:
  - python=3.11
  - charset-normalizer>=3.3
  - joblib>=1.4
  - matplotlib>=3.10
  - numba>=0.60
  - numpy>=2.0
  - openpyxl>=3.1.5
  - pandas>=2.2
  - pillow>=10
  - psutil>=5.9
  - pybtex>=0.25
  - pycountry>=24.6
  - pylatexenc>=2.10
  - python-calamine>=0.11
  - scipy>=1.13
  - statsmodels>=0.14.4
  - tqdm>=4.66
  - jupyter-book>=1.0.4,<2
  - jupyterlab>=4
  - pip
  - pip:
      - --editable .[book,dask,test]

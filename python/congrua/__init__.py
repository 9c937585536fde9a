"""Congrua, a Jupyter kernel for finite algebras. `congrua.cluster` runs a census on Dask."""

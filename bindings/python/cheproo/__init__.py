"""Geochemistry for transport codes. The chemistry runs in Node.js; cheproo's docs/bindings.md is the manual.

A host of the phreeqcrm package needs only `import cheproo as phreeqcrm`. For a problem in XML, start with `load`.
"""

from . import yamlphreeqcrm
from ._location import VERSION
from .bmi import BMIPhreeqcRM, State
from .errors import (
    IRM_BADINSTANCE,
    IRM_BADVARTYPE,
    IRM_FAIL,
    IRM_INVALIDARG,
    IRM_INVALIDCOL,
    IRM_INVALIDROW,
    IRM_OK,
    IRM_OUTOFMEMORY,
    CheprooError,
    InputError,
    NodeError,
)
from .iphreeqc import IPhreeqc
from .nodes import Nodes, SparseMatrix, StepReport
from .problem import Problem, Results, Table, Water, load
from .reaction_module import PhreeqcRM, has_mpi, has_openmp
from .yamlphreeqcrm import YAMLPhreeqcRM

__version__ = VERSION

__all__ = [
    "IRM_BADINSTANCE",
    "IRM_BADVARTYPE",
    "IRM_FAIL",
    "IRM_INVALIDARG",
    "IRM_INVALIDCOL",
    "IRM_INVALIDROW",
    "IRM_OK",
    "IRM_OUTOFMEMORY",
    "BMIPhreeqcRM",
    "CheprooError",
    "IPhreeqc",
    "InputError",
    "NodeError",
    "Nodes",
    "PhreeqcRM",
    "Problem",
    "Results",
    "SparseMatrix",
    "State",
    "StepReport",
    "Table",
    "Water",
    "YAMLPhreeqcRM",
    "has_mpi",
    "has_openmp",
    "load",
    "yamlphreeqcrm",
]

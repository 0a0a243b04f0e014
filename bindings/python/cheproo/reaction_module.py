"""The reaction module, with the methods of the phreeqcrm package's PhreeqcRM."""

from operator import index

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._calls import ModuleCalls
from ._protocol import Doubles, Text, doubles, text
from .errors import CheprooError
from .iphreeqc import IPhreeqc


def has_mpi() -> bool:
    """False: under MPI each rank makes its own instance."""
    return False


def has_openmp() -> bool:
    """True: an instance shares its cells among threads, though they are not OpenMP's."""
    return True


class PhreeqcRM(ModuleCalls):
    """A call that gives a status follows `SetErrorHandlerMode`. One that gives anything else raises if it fails."""

    def __init__(self, nxyz: int, nthreads: int = 1) -> None:
        self._create("RM_Create", index(nxyz), index(nthreads))

    @staticmethod
    def GetGridCellCountYAML(YAML_file: Text) -> int:
        with PhreeqcRM(1) as reader:
            return int(reader._value("RM_GetGridCellCountYAML", text(YAML_file)))

    def GetBackwardMapping(self) -> dict[int, list[int]]:
        """The grid cells of each reaction cell."""
        backward: dict[int, list[int]] = {}
        for cell, reaction_cell in enumerate(self._value("RM_GetWholeMapping").tolist()):
            if reaction_cell >= 0:
                backward.setdefault(reaction_cell, []).append(cell)
        return dict(sorted(backward.items()))

    def GetPrintChemistryOn(self) -> NDArray[np.bool_]:
        return np.asarray(self._value("RM_GetPrintChemistryOn"), dtype=np.bool_)

    def GetSelectedOutputHeadings(self) -> NDArray[np.str_]:
        return np.array(self._value("RM_GetSelectedOutputHeadings"), dtype=np.str_)

    def GetSelectedOutputTable(self) -> dict[str, Doubles]:
        """The current selected output by column, with a row for each cell, as `pandas.DataFrame` takes it."""
        columns = self.GetSelectedOutput().reshape(-1, self.GetGridCellCount())
        return dict(zip(self.GetSelectedOutputHeadings().tolist(), columns, strict=True))

    def GetSpeciesStoichiometry(self) -> dict[str, dict[str, float]]:
        """The moles of each component in a mole of each species."""
        components = self.GetComponents()
        rows = doubles(self._value("RM_GetSpeciesStoichiometry")).reshape(-1, len(components)).tolist()
        return {
            species: {name: moles for name, moles in zip(components, row, strict=True) if moles}
            for species, row in zip(self.GetSpeciesNames(), rows, strict=True)
        }

    def GetIPhreeqcPointer(self, i: int) -> IPhreeqc:
        """A worker below the number of threads, then the initial instance, then the utility."""
        return self._spawn(IPhreeqc, "RM_GetIPhreeqcId", index(i))

    def Concentrations2Utility(self, c: ArrayLike, tc: ArrayLike, p_atm: ArrayLike) -> IPhreeqc:
        return self._spawn(IPhreeqc, "RM_Concentrations2Utility", doubles(c), doubles(tc), doubles(p_atm))

    def ErrorHandler(self, result: int, e_string: str) -> None:
        """Reports a negative result with the host's own message, and raises."""
        if result < 0:
            self.DecodeError(result)
            self.ErrorMessage(e_string)
            raise CheprooError(e_string, result)

    def set_basic_callback(self, *_: object) -> None:
        """Not supported: it raises."""
        self._value("set_basic_callback")

    def set_mpi_worker_callback(self, *_: object) -> None:
        """Not supported: it raises."""
        self._value("set_mpi_worker_callback")

    def close(self) -> None:
        self._destroy("RM_Destroy")

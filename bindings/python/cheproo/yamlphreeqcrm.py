"""Writes the YAML file from which a reaction module sets itself up."""

from operator import index

from ._calls import YamlCalls


class YAMLPhreeqcRM(YamlCalls):
    """Each method whose name starts with YAML adds that call to the document, and `WriteYAMLDoc` saves it."""

    def YAMLSetGridCellCount(self, count: int) -> None:
        self._add("SetGridCellCount", count=index(count))

    def YAMLThreadCount(self, nthreads: int) -> None:
        self._add("ThreadCount", nthreads=index(nthreads))

    def YAMLAddOutputVars(self, option: str, definition: str) -> None:
        self._add("AddOutputVars", option=option, definition=definition)

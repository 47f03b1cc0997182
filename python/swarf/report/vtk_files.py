"""Reads one body of a frame with VTK."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkOutputWindow, vtkStringOutputWindow
from vtkmodules.vtkCommonDataModel import vtkUnstructuredGrid
from vtkmodules.vtkIOXML import vtkXMLPUnstructuredGridReader, vtkXMLUnstructuredGridReader

from .arrays import Floats
from .fields import Body, corner_table


def read_body(file: Path) -> Body | None:
    # VTK's readers do not raise: they complain to its output window, and give what they have.
    complaints = vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(complaints)
    reader = vtkXMLPUnstructuredGridReader() if file.suffix == ".pvtu" else vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(file))
    reader.Update()
    if "ERROR" in complaints.GetOutput():
        raise ValueError(f"{file.name} is missing or damaged")
    grid: vtkUnstructuredGrid = reader.GetOutput()
    if grid.GetNumberOfCells() == 0:
        return None
    points = np.array(vtk_to_numpy(grid.GetPoints().GetData())[:, :2], dtype=float)
    cells = grid.GetCells()
    corners = corner_table(vtk_to_numpy(cells.GetOffsetsArray()), vtk_to_numpy(cells.GetConnectivityArray()))
    return Body(points, corners, _arrays(grid.GetPointData()), _arrays(grid.GetCellData()))


def _arrays(data: Any) -> dict[str, Floats]:
    arrays = (data.GetArray(index) for index in range(data.GetNumberOfArrays()))
    return {array.GetName(): np.array(vtk_to_numpy(array), dtype=float) for array in arrays if array is not None}

"""Names the formats that are not read, and says how to get a trace out of each."""

from compliance.waveforms.readers.request import Request

_AS_CSV = "Export the trace as CSV from the program that wrote it."
_PICTURE = ("a picture", "Save the samples on the oscilloscope as CSV, not its screen.")
_MATLAB = (
    "a MATLAB file",
    "Export the trace as CSV, as with writematrix([t(:) u(:)], 'shot.csv').",
)
_HDF5 = ("an HDF5 file", "Export the trace as CSV from the oscilloscope, or with HDFView.")
_BY_SIGNATURE = {
    b"MATLAB 5.0 MAT": _MATLAB,
    b"MATLAB 7.3 MAT": _MATLAB,
    b"\x89HDF": _HDF5,
    b"\x93NUMPY": ("a NumPy array", "Export the trace as CSV, as with numpy.savetxt."),
    b"%WDF": ("a Yokogawa WDF file", _AS_CSV),
    b"MDF     ": ("an ASAM MDF file", _AS_CSV),
    b"PAR1": ("a Parquet file", _AS_CSV),
    b"RIFF": ("a WAV or other RIFF file", _AS_CSV),
    b"\x1f\x8b": ("a gzip archive", "Unpack it, or export the trace as CSV."),
    b"%PDF": ("a PDF", _AS_CSV),
    b"\x89PNG": _PICTURE,
    b"\xff\xd8\xff": _PICTURE,
    b"GIF8": _PICTURE,
    b"II*\0": _PICTURE,
}
_BY_EXTENSION = {
    ".mat": _MATLAB,
    ".h5": _HDF5,
    ".hdf5": _HDF5,
    ".bmp": _PICTURE,
    ".npz": ("a NumPy archive", "Export the trace as CSV, as with numpy.savetxt."),
    ".psdata": ("a PicoScope file", _AS_CSV),
    ".pnrf": ("a Perception file", _AS_CSV),
    ".tss": ("a Tektronix session", _AS_CSV),
    ".wvf": ("a Yokogawa WVF file", _AS_CSV),
}


def refuse_foreign(head: bytes, extension: str, request: Request) -> None:
    found = _BY_EXTENSION.get(extension) if b"\0" in head else None
    found = found or next((v for mark, v in _BY_SIGNATURE.items() if head.startswith(mark)), None)
    if found:
        raise request.error(f"This is {found[0]}, which is not read as a trace. {found[1]}")

import json
import sys

import numpy as np
import pytest
from nptdms import ChannelObject, TdmsFile, TdmsWriter

from compliance.records.problems import InputError
from compliance.waveforms.readers.files import read_trace


def test_the_index_beside_a_tdms_file_is_not_read(run, tmp_path):
    """In a stranger's dossier it could be a link to any file."""
    path = tmp_path / "trace.tdms"
    properties = {"wf_increment": 1e-9, "unit_string": "V"}
    with TdmsWriter(path) as writer:
        writer.write_segment([ChannelObject("run", "CH1", np.arange(100.0), properties)])
    (tmp_path / "trace.tdms_index").write_bytes(b"not an index, but somebody's private file")
    with pytest.raises(ValueError, match="TDSh"):
        TdmsFile.open(path)
    assert json.loads(run("waveform", "read", path, "--format", "json").stdout)["max"] == 99


def test_without_the_extra_the_message_says_how_to_get_it(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "RigolWFM.wfm", None)
    (tmp_path / "shot.trc").write_bytes(b"WAVEDESC")
    with pytest.raises(InputError, match="pip install RigolWFM npTDMS"):
        read_trace(tmp_path / "shot.trc")

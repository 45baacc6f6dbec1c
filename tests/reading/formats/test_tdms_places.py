"""Files written byte by byte from National Instruments' description, since npTDMS writes only one shape of segment."""

import io
import struct

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from nptdms import TdmsFile

from tribrel_desktop.reading.formats.loggers.tdms_places import BIG_ENDIAN, INTERLEAVED, channels_in_place

TYPES = {"i2": 2, "f4": 9, "f8": 10}
KINDS = {"A": "f8", "B": "i2", "C": "f4"}
DESCRIBED, NEW_LIST, RAW = 0x2, 0x4, 0x8


def segment(counts, seed, chunks=1, flags=0, described=True, note=None, short_by=0):
    """`counts` are the samples of each channel in a chunk. A `note` is a channel of text before them."""
    order, random = ">" if flags & BIG_ENDIAN else "<", np.random.default_rng(seed)
    indices = {"Note": struct.pack(order + "IIIQQ", 28, 0x20, 1, 1, 4 + len(note))} if note else {}
    indices |= {name: struct.pack(order + "IIIQ", 20, TYPES[KINDS[name]], 1, count) for name, count in counts.items()}
    about = struct.pack(order + "I", len(indices))
    for name, index in indices.items():
        path = f"/'Boom'/'{name}'".encode()
        about += struct.pack(order + "I", len(path)) + path + index + bytes(4)
    data = b""
    for _chunk in range(chunks):
        runs = [random.normal(0, 99, count).astype(order + KINDS[name]) for name, count in counts.items()]
        data += struct.pack(order + "I", len(note)) + note if note else b""
        data += np.rec.fromarrays(runs).tobytes() if flags & INTERLEAVED else b"".join(run.tobytes() for run in runs)
    about, data = about * described, data[: len(data) - short_by]
    lead_in = b"TDSm" + struct.pack("<I", RAW | flags | (DESCRIBED | NEW_LIST) * described)
    return lead_in + struct.pack(order + "IQQ", 4713, len(about) + len(data), len(about)) + about + data


def located(folder, content, spoil=lambda tdms: None):
    """The names of the channels found in place, each of which must read as npTDMS reads it."""
    path = folder / "log.tdms"
    path.write_bytes(content)
    whole = TdmsFile.read(io.BytesIO(content))["Boom"]
    with TdmsFile.open(path) as tdms:
        channels = [one for one in tdms["Boom"].channels() if one.name in KINDS and len(one)]
        spoil(tdms)
        found = channels_in_place(path, path.stat(), tdms, channels)
    placed = {one.name: found[one.path] for one in channels if one.path in found}
    for name, ours in placed.items():
        np.testing.assert_array_equal(ours.read(0, len(whole[name])), whole[name][:])
    return set(placed)


SHAPES = st.tuples(
    st.dictionaries(st.sampled_from(list(KINDS)), st.integers(4000, 4100), min_size=1),
    st.integers(1, 3),
    st.sampled_from([None, b"lift"]),
    st.booleans(),
)


@settings(max_examples=25, deadline=None)
@given(st.lists(SHAPES, min_size=1, max_size=4))
def test_channels_are_found_in_any_order_of_chunks_text_and_segments_without_a_description(tmp_path_factory, shapes):
    content = b""
    for seed, (counts, chunks, note, repeated) in enumerate(shapes):
        content += segment(counts, seed, chunks, note=note)
        content += segment(counts, seed + 9, 2, note=note, described=False) * repeated
    assert located(tmp_path_factory.mktemp("tdms"), content) == {name for counts, *_rest in shapes for name in counts}


@pytest.mark.parametrize(
    "odd", [{"flags": BIG_ENDIAN}, {"flags": INTERLEAVED}, {"chunks": 2, "short_by": 100}], ids=str
)
def test_one_segment_of_another_shape_leaves_its_channels_to_be_copied(tmp_path, odd):
    every = dict.fromkeys(KINDS, 9000)
    content = segment(every, 1) + segment({"A": 9000, "B": 9000}, 2, **odd) + segment(every, 3)
    assert located(tmp_path, content) == {"C"}


def test_short_runs_are_left_to_be_copied(tmp_path):
    assert located(tmp_path, segment({"A": 10, "B": 5000}, 1, chunks=3)) == {"B"}


def test_a_table_of_segments_that_means_something_else_is_not_trusted(tmp_path):
    def reorder(tdms):
        class Reordered(list):
            def __iter__(self):
                return reversed(self)

        tdms._reader._segments = Reordered(tdms._reader._segments)

    assert located(tmp_path, segment({"A": 5000}, 1) + segment({"A": 5000}, 2), reorder) == set()

"""Microsoft's C++ runtime, which must be at least as new as the compiler of everything that uses it."""

import json
import shutil
import struct
import sys
from pathlib import Path

from ..common import run

PACKAGE = "vc14_runtime=14.51.36247"
_SHIPPED = ("vcruntime140.dll", "vcruntime140_1.dll", "msvcp140.dll", "msvcp140_1.dll", "msvcp140_2.dll")
_COPIES = ("vcruntime140*.dll", "msvcp140*.dll", "concrt140.dll", "vcamp140.dll", "vccorlib140.dll", "vcomp140.dll")
_VERSION_SIGNATURE = struct.pack("<II", 0xFEEF04BD, 0x10000)


def fetch_runtime(folder: Path, licences: Path) -> Path:
    """conda-forge repackages Microsoft's redistributable files."""
    conda = shutil.which("micromamba") or shutil.which("conda")
    if conda is None:
        sys.exit("Install micromamba or conda, or give --runtime the folder of Microsoft's redistributable DLLs.")
    run(
        conda,
        "create",
        "-qy",
        "-p",
        folder,
        "--platform",
        "win-64",
        "--override-channels",
        "-c",
        "conda-forge",
        PACKAGE,
    )
    record = json.loads(next(folder.glob("conda-meta/vc14_runtime-*.json")).read_text("utf-8"))
    shutil.copyfile(Path(record["extracted_package_dir"], "info/licenses/LICENSE.TXT"), licences / "Visual-C++.txt")
    return folder


def install_runtime(source: Path, python: Path) -> None:
    """One copy, beside python.exe. Windows loads each name once, so the first copy found would serve them all."""
    for copy in [file for pattern in _COPIES for file in python.rglob(pattern)]:
        if copy.name.startswith("msvcp140-"):
            # numpy and pandas ask for theirs under a name of its own.
            shutil.copyfile(source / "msvcp140.dll", copy)
        else:
            copy.unlink()
    for name in _SHIPPED:
        shutil.copyfile(source / name, python / name)
    shipped = min(file_version(python / name) for name in _SHIPPED)
    for library in [*python.rglob("*.dll"), *python.rglob("*.pyd")]:
        if (toolset := linker_version(library)) > shipped:
            fault = f"{library.name} was built with the toolset {toolset}, and the runtime is {shipped}."
            sys.exit(f"{fault} Take a newer runtime, or pin an older release of that package.")


def linker_version(library: Path) -> tuple[int, int]:
    with library.open("rb") as stream:
        head = stream.read(4096)
    (header,) = struct.unpack_from("<I", head, 0x3C)
    return head[header + 26], head[header + 27]


def file_version(library: Path) -> tuple[int, int]:
    content = library.read_bytes()
    minor, major = struct.unpack_from("<HH", content, content.index(_VERSION_SIGNATURE) + len(_VERSION_SIGNATURE))
    return major, minor

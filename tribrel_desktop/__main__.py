"""The entry of the `tribrel` command."""

import gc
import os
import sys


def main() -> int:
    # Our matrices are tiny, and OpenBLAS's idle threads would spin against the window's. Set before numpy loads.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Loading makes many objects and no garbage.
    gc.set_threshold(100_000)
    try:
        from . import cli
    except Exception as error:
        from .faults import report_exception

        return report_exception(error)
    status = cli.main()
    # Spares the collections with which Python ends.
    gc.freeze()
    return status


if __name__ == "__main__":
    sys.exit(main())

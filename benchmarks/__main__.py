"""Print each measurement beside its aim."""

import argparse

from benchmarks import building, marking, own_numbers, pages, tables, twophase, zfactor

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--peer", required=True, help="a Python interpreter that has pyResToolbox")
peer = parser.parse_args().peer

zfactor.report(peer)
twophase.report(peer)
tables.report()
marking.report()
building.report()
pages.report()
own_numbers.report()

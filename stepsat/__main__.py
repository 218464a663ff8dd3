import sys

from stepsat.cli.main import run

sys.exit(run())

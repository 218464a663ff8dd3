import sys

from stepsat.cli.main import main

sys.exit(main())

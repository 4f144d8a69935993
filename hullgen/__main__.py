"""`python -m hullgen` is the `hullgen` command."""

from hullgen.cli.main import main

raise SystemExit(main())

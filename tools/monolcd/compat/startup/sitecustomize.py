# SPDX-License-Identifier: GPL-2.0-only
"""Python runs this at its start, in each process that a program starts.

That may be another Python, such as one that cannot import monolcd.
"""

import os
import sys

sys.path[:] = [folder for folder in sys.path
               if folder != os.path.dirname(__file__)]
try:
    from monolcd.compat import imports
except ImportError:
    pass
else:
    imports.install(os.environ.get("MONOLCD_PROGRAM", ""))

# Run the sitecustomize that this one hides, such as Debian's.
_this = sys.modules.pop("sitecustomize")
try:
    __import__("sitecustomize")
except ImportError:
    sys.modules["sitecustomize"] = _this

# SPDX-License-Identifier: GPL-2.0-only
"""A known set of fonts, whatever the host has."""

import pytest

from monolcd.pictures import fonts
from pictures.material import CJK, DEJAVU, THAI, unpacked


@pytest.fixture
def install(tmp_path_factory, tmp_path, monkeypatch):
    """install(PACKAGE...) leaves only their fonts, and those in tmp_path."""
    def install(*packages):
        folders = "".join(f"<dir>{unpacked(name)}/usr/share/fonts</dir>"
                          for name in packages)
        (tmp_path / "fonts.conf").write_text(f"""<fontconfig>{folders}
            <dir>{tmp_path}</dir>
            <cachedir>{tmp_path_factory.getbasetemp()}/fonts</cachedir>
            <alias><family>sans-serif</family>
                <prefer><family>DejaVu Sans</family></prefer></alias>
            <!-- As on Debian -->
            <selectfont><rejectfont><pattern>
                <patelt name="scalable"><bool>false</bool></patelt>
            </pattern></rejectfont></selectfont>
            </fontconfig>""")
        fonts.find.cache_clear()

    monkeypatch.setenv("FONTCONFIG_FILE", str(tmp_path / "fonts.conf"))
    install(DEJAVU, CJK, THAI)
    yield install
    fonts.find.cache_clear()

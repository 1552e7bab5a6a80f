"""`make screenshot`: the README's picture, taken from the running app."""

import asyncio
import re
import tempfile
from pathlib import Path

from playground.scoring.contest import Contest
from playground.storage.library import Library
from playground.ui.app import DoublingApp
from playground.ui.routes import Play

PICTURE = Path(__file__).parents[1] / "docs" / "screenshot.svg"


async def take(folder: Path) -> str:
    app = DoublingApp(Library(folder), Play(Contest.of("cowpath")))
    async with app.run_test(size=(80, 24)) as pilot:
        for hole in ("2", "-7", "12", "5", "-9", "-33"):
            await pilot.press(*hole, "enter")
            await pilot.pause(1)
        return app.export_screenshot()


def self_contained(picture: str) -> str:
    """An exported picture would fetch its font from another host."""
    picture = re.sub(r"@font-face\s*{.*?}", "", picture, flags=re.DOTALL)
    return picture.replace("Fira Code", "DejaVu Sans Mono, Menlo, Consolas, DejaVu Sans")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        PICTURE.write_text(self_contained(asyncio.run(take(Path(folder)))), encoding="utf-8")

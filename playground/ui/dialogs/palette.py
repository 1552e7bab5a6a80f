"""The search through a screen's commands."""

from textual.command import CommandList, CommandPalette


class Palette(CommandPalette):
    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Textual's crashes on paging through a list that has no room on a tiny screen."""
        pages = action == "command_list" and parameters[0] in ("page_up", "page_down")
        return not pages or bool(self.query_one(CommandList).scrollable_content_region)

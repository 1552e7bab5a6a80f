"""The search through a screen's commands."""

from textual.command import CommandList, CommandPalette


class Palette(CommandPalette):
    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Textual's crashes on paging through an empty list."""
        return action != "command_list" or self.query_one(CommandList).option_count > 0

"""Users' own players. Their code runs in a process of its own, behind a stand-in in ours.

So one that hangs or exits can be stopped and blamed, and a strategy cannot look at the input.
It is no sandbox: the code has all the rights of the user.

source.py    where the code is        proxies.py   the stand-ins
process.py   our end of the pipes     host.py      their end       wire.py   what passes
"""

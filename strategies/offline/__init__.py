"""Offline solvers and lower bounds. Strategies build on them; referees take optima from them."""

collect_ignore_glob = ["*"]  # the benchmark is no test, and needs an extra of its own

"""Where the numbers come from. Each topic has its `content` and its `view`."""

"""Where a server makes its files: a bounded pool of worker processes, and a cache of what they have made."""

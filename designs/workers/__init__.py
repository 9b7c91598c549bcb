"""Where a server makes its files: a bounded pool of printer processes, and a cache of what they have made."""

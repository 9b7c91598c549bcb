"""Who is an author of a revision, who may approve it, and whom it waits for."""

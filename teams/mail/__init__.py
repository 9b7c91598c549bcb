"""Mail: `letters` writes and queues it, and `delivery` sends it from a background job."""

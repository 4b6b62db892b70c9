"""What is driven: its inertia, its steady torques and its weight."""

"""Stage 3, layout: where each table lies, how it is headed, and what its titles and its sheet add to it."""

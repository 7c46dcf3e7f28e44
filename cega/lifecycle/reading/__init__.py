"""Tables of defects and failures, as people keep them."""

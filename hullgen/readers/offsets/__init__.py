"""Tables of offsets, in the layouts that lofts and programs use."""

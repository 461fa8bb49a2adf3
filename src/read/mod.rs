//! Bytes to a graph: decode, detect the layout, parse it.

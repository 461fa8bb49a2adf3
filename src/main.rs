mod graph;
mod read;
mod solve;
mod trace;
mod tui;

fn main() {}

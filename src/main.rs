mod graph;
mod read;
mod solve;
mod trace;

fn main() {}

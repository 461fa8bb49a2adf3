//! The graphs that are built into the program.

#[derive(Debug)]
pub struct Example {
    pub name: &'static str,
    pub about: &'static str,
    pub(super) text: &'static str,
}

macro_rules! example {
    ($name:literal, $about:literal) => {
        Example { name: $name, about: $about, text: include_str!(concat!("../../assets/", $name)) }
    };
}

pub const EXAMPLES: &[Example] = &[
    example!("g1.txt", "The paper's G1: 9 vertices, with a 2-opt and a 3-opt swap"),
    example!("g2-like.txt", "Built to match the paper's G2: limit 2 leaves a forest to join"),
    example!("g3.txt", "The paper's G3: the textbook graph for Kruskal's algorithm"),
    example!("g4-like.txt", "Built to match the paper's G4: 16 vertices with many ties"),
    example!("towns.csv", "15 invented towns: the paper misses the optimum, Improve finds it"),
];

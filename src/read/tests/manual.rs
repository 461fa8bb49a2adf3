//! The examples in the manual.

use super::*;

/// Each example follows a comment that holds the start of its description.
#[test]
fn every_example_in_the_manual_reads_as_it_says() {
    let examples: Vec<_> =
        include_str!("../../../docs/formats.md").split("<!-- ").skip(1).collect();
    assert!(examples.len() > 15);
    for example in examples {
        let (description, rest) = example.split_once(" -->\n```").unwrap();
        let (_language, text) = rest.split_once("```").unwrap().0.split_once('\n').unwrap();
        read(text).says(description);
    }
}

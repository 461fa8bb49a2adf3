//! The examples in the manual.

use super::outcome::read;

/// Each example, with the start of its description from the comment above it.
pub fn examples() -> impl Iterator<Item = (&'static str, &'static str)> {
    let pages =
        [include_str!("../../../docs/formats.md"), include_str!("../../../docs/named-formats.md")];
    pages.into_iter().flat_map(|page| page.split("<!-- ").skip(1)).map(|example| {
        let (description, rest) = example.split_once(" -->\n```").unwrap();
        let (_language, text) = rest.split_once("```").unwrap().0.split_once('\n').unwrap();
        (text, description)
    })
}

#[test]
fn every_example_in_the_manual_reads_as_it_says() {
    assert!(examples().count() > 15);
    for (text, description) in examples() {
        read(text).says(description);
    }
}

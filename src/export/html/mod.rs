//! One self-contained web page that steps through a run. Its script only displays `slides`.

mod selection;
mod slides;

use std::io::{self, Write};

use super::claims::Claims;
use super::report::{Origin, Report};
use super::svg;
use super::xml::escaped;

/// A browser could not redraw more at each key press.
const MOST_VERTICES: usize = 2000;

const HEAD: &str = r#"<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">"#;

pub fn write(report: &Report, claims: &Claims, out: &mut dyn Write) -> io::Result<()> {
    let subject = escaped(&claims.subject);
    writeln!(out, "{HEAD}\n<title>{subject}</title>")?;
    writeln!(out, "<style>\n{}</style>", include_str!("page.css"))?;
    let paragraph = |text: &str| format!("<p>{}</p>", escaped(text));
    let result = String::from_iter(claims.sentences().map(paragraph));
    let is_too_large = report.graph.vertex_count() > MOST_VERTICES;
    let run = report.timeline.filter(|_| !is_too_large && !matches!(report.origin, Origin::Own));
    let Some(timeline) = run else {
        writeln!(out, "<body class=\"still\"><h1>{subject}</h1>\n{result}")?;
        if is_too_large {
            write!(out, "<p class=\"notice\">All steps are left out: a page steps through ")?;
            writeln!(out, "at most {MOST_VERTICES} vertices. The trace command prints them.</p>")?;
        }
        svg::write_element(report, claims, out)?;
        return writeln!(out, "</body>\n</html>");
    };
    // Inside a script element, only `<` could end the data early.
    let data = slides::of(report, claims, timeline).to_string().replace('<', "\\u003c");
    writeln!(out, "<body>\n<noscript><h1>{subject}</h1>{result}")?;
    writeln!(out, "<p>Stepping through the run needs JavaScript.</p></noscript>")?;
    out.write_all(include_bytes!("page.html"))?;
    writeln!(out, "<script type=\"application/json\" id=\"run\">{data}</script>")?;
    writeln!(out, "<script>\n{}</script>\n</body>\n</html>", include_str!("page.js"))
}

//! A document as a whole LaTeX file, which needs only packages that every installation has.

use std::io::{self, Write};

use super::document::{Align, Passage, TextTable};
use super::picture::{FONT_SIZE, Picture};

const PREAMBLE: &str = r"\documentclass[a4paper]{article}
\usepackage[margin=20mm]{geometry}
\usepackage{iftex,array,booktabs,longtable,graphicx,color}
% \uchar{code}{character} sets the character if the font has it, and otherwise its code.
% For scripts such as Korean, add \setmainfont below and run lualatex or xelatex.
\ifPDFTeX
  \usepackage[T1]{fontenc}
  \usepackage{lmodern}
  \DeclareRobustCommand{\uchar}[2]{\ifcsname u8:\detokenize{#2}\endcsname#2\else\allowbreak[U+#1]\fi}
\else
  \usepackage{fontspec}
  \DeclareRobustCommand{\uchar}[2]{\iffontchar\font`#2 #2\else\allowbreak[U+#1]\fi}
\fi
\setlength{\parindent}{0pt}
\setlength{\parskip}{6pt}
\setcounter{LTchunksize}{1001}
\raggedright
\begin{document}";

/// About how many characters of a table fit across the page, and between two columns.
const PAGE_COLUMNS: usize = 96;
const GUTTER: usize = 3;
/// A form this short stays on one page, with the words before it.
const MOST_ROWS_UNBROKEN: usize = 10;
const PICTURE_POINTS: [f64; 2] = [480.0, 420.0];

pub fn write(blocks: &[Passage], out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{PREAMBLE}")?;
    for block in blocks {
        writeln!(out)?;
        match block {
            Passage::Title(text) => writeln!(out, r"{{\Large\bfseries {}\par}}", escaped(text))?,
            Passage::Section(text) => writeln!(out, r"\section*{{{}}}", escaped(text))?,
            Passage::Subsection(text) => writeln!(out, r"\subsection*{{{}}}", escaped(text))?,
            Passage::Paragraph(text) => writeln!(out, "{}", escaped(text))?,
            Passage::Numbered(items) => {
                writeln!(out, r"\begin{{enumerate}}\setlength{{\itemsep}}{{0pt}}")?;
                items.iter().try_for_each(|item| writeln!(out, r"\item {}", escaped(item)))?;
                writeln!(out, r"\end{{enumerate}}")?;
            }
            Passage::Table(table) => write_table(table, out)?,
            Passage::Matrix(table) => write_matrix(table, out)?,
            Passage::Form(table) => write_form(table, out)?,
            Passage::Picture(picture) => write_picture(picture, out)?,
        }
    }
    writeln!(out, "\n\\end{{document}}")
}

fn write_table(table: &TextTable, out: &mut dyn Write) -> io::Result<()> {
    let widths = printed_widths(table);
    let is_too_wide = widths.iter().map(|width| width + GUTTER).sum::<usize>() > PAGE_COLUMNS;
    let lines = if is_too_wide { table.padded(breakable) } else { table.padded(escaped) };
    writeln!(
        out,
        "{{\\small\n\\begin{{longtable}}{{{}}}",
        column_types(table, &widths, is_too_wide)
    )?;
    // An ordinary row, because a running head lines up only after a second run of LaTeX.
    writeln!(out, "\\toprule\n{} \\\\*\n\\midrule", lines[0].join(" & "))?;
    if lines.get(1).is_some_and(|cells| cells[0].trim_start().starts_with('(')) {
        // Or the rule would take the bracket for its own option.
        write!(out, "{{}}")?;
    }
    lines[1..].iter().try_for_each(|cells| writeln!(out, r"{} \\", cells.join(" & ")))?;
    writeln!(out, "\\bottomrule\n\\end{{longtable}}}}")
}

fn write_matrix(table: &TextTable, out: &mut dyn Write) -> io::Result<()> {
    let (lines, columns) = (table.padded(escaped), "r".repeat(table.columns.len() - 1));
    writeln!(
        out,
        r"\begin{{center}}\resizebox{{\ifdim\width>\linewidth\linewidth\else\width\fi}}{{!}}{{%"
    )?;
    writeln!(out, "\\begin{{tabular}}{{l|{columns}}}\n{} \\\\ \\hline", lines[0].join(" & "))?;
    lines[1..].iter().try_for_each(|cells| writeln!(out, r"{} \\", cells.join(" & ")))?;
    writeln!(out, r"\end{{tabular}}}}\end{{center}}")
}

/// Ruled, with the first column narrow and the others sharing the page.
fn write_form(table: &TextTable, out: &mut dyn Write) -> io::Result<()> {
    let wide = table.columns.len() - 1;
    let columns = format!(r"p{{{:.3}\linewidth}}|", 0.8 / wide as f64).repeat(wide);
    let kind = if table.rows.len() > MOST_ROWS_UNBROKEN { "longtable" } else { "tabular" };
    writeln!(out, r"{{\nopagebreak\centering\renewcommand{{\arraystretch}}{{1.4}}")?;
    writeln!(out, "\\begin{{{kind}}}{{|r|{columns}}}\n\\hline")?;
    for cells in table.padded(breakable) {
        writeln!(out, r"{} \\ \hline", cells.join(" & "))?;
    }
    writeln!(out, r"\end{{{kind}}}\par}}")
}

/// A character beyond the Latin alphabets is counted as wide as its code.
fn printed_widths(table: &TextTable) -> Vec<usize> {
    let width_of = |c: char| if c < '\u{180}' || c == '−' { 1 } else { "[U+0000]".len() + 2 };
    let stand_in = |cell: &str| " ".repeat(cell.chars().map(width_of).sum());
    table.padded(stand_in)[0].iter().map(String::len).collect()
}

/// In a table too wide for the page, the wide text columns share the room and wrap.
fn column_types(table: &TextTable, widths: &[usize], is_too_wide: bool) -> String {
    const NARROW: usize = 14;
    let columns = || table.columns.iter().map(|&(_, align)| align).zip(widths.iter().copied());
    let wraps =
        |&(align, width): &(Align, usize)| is_too_wide && align == Align::Left && width > NARROW;
    let fixed: usize =
        columns().map(|column| GUTTER + if wraps(&column) { 0 } else { column.1 }).sum();
    let room = PAGE_COLUMNS.saturating_sub(fixed).max(NARROW) as f64 / PAGE_COLUMNS as f64;
    let share = room / columns().filter(wraps).count().max(1) as f64;
    let column_type = |column @ (align, _)| match align {
        _ if wraps(&column) => {
            format!(r">{{\raggedright\arraybackslash}}p{{{share:.2}\linewidth}}")
        }
        Align::Left => "l".into(),
        Align::Right => "r".into(),
    };
    columns().map(column_type).collect()
}

/// Escaped, with places to break inside "(a,b)=-1" other than after the minus sign.
fn breakable(cell: &str) -> String {
    let text = escaped(cell).replace("=-", r"=\mbox{-}");
    text.replace(',', r",\allowbreak{}").replace(")=", r")\allowbreak=")
}

fn write_picture(picture: &Picture, out: &mut dyn Write) -> io::Result<()> {
    let [width, height] = picture.size;
    // The picture is set with a 10-point font, and then scaled as a whole.
    let unit = 10.0 / FONT_SIZE;
    let scale = (PICTURE_POINTS[0] / width).min(PICTURE_POINTS[1] / height).min(unit) / unit;
    let at = |[x, y]: [f64; 2]| format!("({x:.0},{:.0})", height - y);
    writeln!(
        out,
        r"\begin{{center}}\setlength{{\unitlength}}{{{unit:.3}pt}}\setlength{{\fboxsep}}{{2pt}}"
    )?;
    writeln!(
        out,
        r"\scalebox{{{scale:.3}}}{{\begin{{picture}}({width:.0},{height:.0})\thicklines"
    )?;
    for line in &picture.lines {
        writeln!(out, r"\qbezier{}{}{}", at(line.from), at(line.control()), at(line.to))?;
    }
    let weights = picture.weights.iter().map(|tag| (tag, r"\footnotesize\colorbox{white}"));
    for (tag, boxed) in
        weights.chain(picture.labels.iter().map(|tag| (tag, r"\fcolorbox{black}{white}")))
    {
        let text = escaped(&tag.text);
        writeln!(out, r"\put{}{{\makebox(0,0){{{boxed}{{{text}}}}}}}", at(tag.centre))?;
    }
    writeln!(out, "\\end{{picture}}}}\n\\end{{center}}")
}

fn escaped(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    let mut chars = text.chars().peekable();
    while let Some(c) = chars.next() {
        match c {
            '&' | '%' | '$' | '#' | '_' | '{' | '}' => safe.extend(['\\', c]),
            '\\' => safe.push_str(r"\textbackslash{}"),
            '~' => safe.push_str(r"\textasciitilde{}"),
            '^' => safe.push_str(r"\textasciicircum{}"),
            '<' => safe.push_str(r"\textless{}"),
            '>' => safe.push_str(r"\textgreater{}"),
            '"' => safe.push_str(r"\textquotedbl{}"),
            '`' => safe.push_str(r"\textasciigrave{}"),
            // After \\ or \item these would start an option.
            '[' | ']' | '*' => safe.extend(['{', c, '}']),
            // Doubled, these would merge into a dash or a quotation mark.
            '-' | ',' | '\'' if chars.peek() == Some(&c) => safe.extend([c, '{', '}']),
            '−' => safe.push_str("$-$"),
            '≤' => safe.push_str(r"$\le$"),
            '×' => safe.push_str(r"$\times$"),
            '…' => safe.push_str(r"\dots{}"),
            _ if c.is_ascii() => safe.push(c),
            _ => safe.push_str(&format!(r"\uchar{{{:04X}}}{{{c}}}", u32::from(c))),
        }
    }
    safe
}

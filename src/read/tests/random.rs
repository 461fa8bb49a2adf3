//! Seeded graphs in every layout, and the same files mangled.

use fastrand::Rng;

use super::outcome::{Outcome, attempt, read};
use super::{cases, manual};
use crate::read::{Format, Metric, ReadOptions, Round, tree};

/// A connected graph. Its weights are never 0, which some layouts could not tell from no edge.
struct Sample {
    labels: Vec<String>,
    weights: Vec<Vec<Option<String>>>,
}

impl Sample {
    fn new(rng: &mut Rng, is_named: bool, is_complete: bool) -> Self {
        let size = rng.usize(5..14);
        let label = |index: usize| if is_named { format!("pé{index}") } else { index.to_string() };
        let scale = crate::graph::Scale::plain(rng.u32(0..3));
        let least = if rng.bool() { 1 } else { -900 };
        let mut weights = vec![vec![None; size]; size];
        let parents: Vec<_> = (0..size).map(|v| rng.usize(..v.max(1))).collect();
        for (u, v) in (1..size).flat_map(|v| (0..v).map(move |u| (u, v))) {
            if is_complete || u == parents[v] || rng.bool() {
                let units = Some(rng.i64(least..900)).filter(|&units| units != 0).unwrap_or(1);
                weights[u][v] = Some(scale.show(units).to_string());
                weights[v][u] = weights[u][v].clone();
            }
        }
        Self { labels: (1..=size).map(label).collect(), weights }
    }

    fn edges(&self) -> Vec<[&str; 3]> {
        let size = self.labels.len();
        let pairs = (0..size).flat_map(|u| (u + 1..size).map(move |v| (u, v)));
        pairs
            .filter_map(|(u, v)| {
                Some([&*self.labels[u], &self.labels[v], self.weights[u][v].as_ref()?])
            })
            .collect()
    }

    /// The edges in any order and with either end first, through `template`.
    fn listed(&self, rng: &mut Rng, template: &str, between: &str) -> String {
        let mut edges = self.edges();
        rng.shuffle(&mut edges);
        let lines = edges.iter().map(|&[u, v, weight]| {
            let (u, v) = if rng.bool() { (u, v) } else { (v, u) };
            template.replace("$u", u).replace("$v", v).replace("$w", weight)
        });
        lines.collect::<Vec<_>>().join(between)
    }

    fn nodes(&self, template: &str, between: &str) -> String {
        self.labels
            .iter()
            .map(|label| template.replace("$u", label))
            .collect::<Vec<_>>()
            .join(between)
    }

    fn rows(
        &self,
        has_cell: fn(usize, usize) -> bool,
        blank: &str,
        is_labelled: bool,
        separator: &str,
    ) -> String {
        let rows = self.weights.iter().enumerate().map(|(i, row)| {
            let cells = row.iter().enumerate().filter(|&(j, _)| has_cell(i, j));
            let cells = cells.map(|(_, weight)| weight.as_deref().unwrap_or(blank));
            is_labelled
                .then_some(&*self.labels[i])
                .into_iter()
                .chain(cells)
                .collect::<Vec<_>>()
                .join(separator)
        });
        rows.collect::<Vec<_>>().join("\n")
    }

    fn files(&self, rng: &mut Rng, is_named: bool, is_complete: bool) -> Vec<String> {
        let (n, m) = (self.labels.len(), self.edges().len());
        let separator = [" ", "\t", ",", ";"][rng.usize(..4)];
        let blank = ["-", "inf", "∞", "x"][rng.usize(..4)];
        let plain = self.listed(rng, &["$u", "$v", "$w"].join(separator), "\n");
        let neighbours = self.weights.iter().zip(&self.labels).map(|(row, label)| {
            let pairs = row
                .iter()
                .zip(&self.labels)
                .filter_map(|(weight, other)| Some([other.as_str(), weight.as_ref()?]));
            [label.as_str()].into_iter().chain(pairs.flatten()).collect::<Vec<_>>().join(separator)
        });
        let full = |blank, is_labelled| self.rows(|_, _| true, blank, is_labelled, separator);
        let mut files = vec![
            format!("{n} {m}\n{plain}"),
            format!("{n}\n{m}\n{plain}"),
            format!("{m}\n{plain}"),
            format!("{n}\n{plain}"),
            format!("{}\n{plain}", ["alku", "loppu", "paino"].join(separator)),
            plain,
            neighbours.collect::<Vec<_>>().join("\n"),
            format!("{separator}{}\n{}", self.labels.join(separator), full(blank, true)),
            format!("{n}\n{}", full(blank, is_named)),
            self.rows(|i, j| j <= i, blank, is_named, separator),
            self.rows(|i, j| j >= i, blank, is_named, separator),
            format!("graph {{ {} }}", self.listed(rng, "$u -- $v [weight=$w]", "\n")),
            format!(
                r#"{{"nodes": [{}], "links": [{}]}}"#,
                self.nodes(r#"{"id": "$u"}"#, ","),
                self.listed(rng, r#"{"source": "$u", "target": "$v", "cost": $w}"#, ",")
            ),
            format!(
                "graph [ {} {} ]",
                self.nodes(r#"node [ id "$u" ]"#, "\n"),
                self.listed(rng, r#"edge [ source "$u" target "$v" dist $w ]"#, "\n")
            ),
            format!(
                "<graphml><graph>{}{}</graph></graphml>",
                self.nodes(r#"<node id="$u"/>"#, "\n"),
                self.listed(
                    rng,
                    r#"<edge source="$u" target="$v"><data key="weight">$w</data></edge>"#,
                    "\n"
                )
            ),
        ];
        if !is_named {
            let limits = self.nodes("$u 2", "\n");
            files.extend([
                full(blank, false),
                format!("p sp {n} {m}\n{}", self.listed(rng, "a $u $v $w", "\n")),
                format!(
                    "SECTION Graph\nNodes {n}\nEdges {m}\n{}\nEND",
                    self.listed(rng, "E $u $v $w", "\n")
                ),
                format!(
                    "%%MatrixMarket matrix coordinate real general\n{n} {n} {m}\n{}",
                    self.listed(rng, "$u $v $w", "\n")
                ),
                format!("{n} {m}\n{}\n{limits}", self.listed(rng, "$u $v $w", "\n")),
                format!("{n}\n{limits}\n{}", self.listed(rng, "$u $v $w", "\n")),
                format!(
                    "1\n{n} {m}\n{}\n{}",
                    self.nodes("2", " "),
                    self.listed(rng, "$u $v $w", " ")
                ),
            ]);
        }
        if is_complete && !is_named {
            let lower = self.rows(|i, j| j < i, "0", false, " ");
            let mut wrapped = |text: String| {
                let words: Vec<_> = text.split_whitespace().collect();
                let width = [1, 7, 8, 10, 20][rng.usize(..5)];
                words.chunks(width).map(|line| line.join(" ")).collect::<Vec<_>>().join("\n")
            };
            files.extend([
                full("0", false),
                self.rows(|i, j| j > i, "0", false, separator),
                format!("DIMENSION: {n}\nEDGE_WEIGHT_FORMAT: LOWER_ROW\nEDGE_WEIGHT_SECTION\n{lower}\nEOF"),
                wrapped(self.rows(|_, _| true, "0", false, " ")),
                wrapped(self.rows(|i, j| j <= i, "0", false, " ")),
                wrapped(self.rows(|i, j| j >= i, "0", false, " ")),
                wrapped(lower.clone()),
                lower,
            ]);
        }
        files
    }
}

fn for_each_sample(seeds: u64, mut check: impl FnMut(&Sample, Vec<String>, &mut Rng)) {
    for seed in 0..seeds {
        let mut rng = Rng::with_seed(seed);
        let (is_named, is_complete) = (seed % 3 == 0, seed % 2 == 0);
        let sample = Sample::new(&mut rng, is_named, is_complete);
        check(&sample, sample.files(&mut rng, is_named, is_complete), &mut rng);
    }
}

#[test]
fn any_graph_in_any_layout_reads_back_equal() {
    for_each_sample(60, |sample, files, _| {
        let edges: Vec<_> =
            sample.edges().iter().map(|[u, v, weight]| format!("{u}-{v}:{weight}")).collect();
        for file in files {
            let found = attempt(&file, &ReadOptions::default()).map(|read| read.get("edges"));
            assert_eq!(found, Ok(edges.join(" ")), "{file}");
        }
    });
}

fn rounded(text: String) -> Outcome {
    attempt(text, &ReadOptions { round: Some(Round::Nearest), ..ReadOptions::default() }).unwrap()
}

#[test]
fn bare_numbers_of_any_count_are_a_triangle_or_with_a_flag_points() {
    let mut rng = Rng::with_seed(1);
    let mut stream = |count: usize| {
        let numbers: Vec<_> = (0..count).map(|_| format!("{:5}", rng.u32(..1000))).collect();
        numbers.chunks(20).map(|line| line.concat()).collect::<Vec<_>>().join("\r\n")
    };
    for size in 5..=100 {
        let count = size * (size - 1) / 2;
        read(stream(count)).says(&format!("lower triangle, {size} vertices"));
        let points = format!("points, {size} vertices");
        rounded(stream(2 * size)).says(&points);
        if (1..size + 2).all(|other| other * (other - 1) / 2 != 2 * size) {
            read(stream(2 * size)).says(&points);
        }
    }
    rounded(stream(400)).says("points, 200 vertices");
}

#[test]
fn true_distances_show_that_a_stream_is_the_upper_triangle() {
    let mut rng = Rng::with_seed(2);
    let places: Vec<_> = (0..15).map(|_| (rng.f64() * 900.0, rng.f64() * 900.0)).collect();
    let pairs =
        places.iter().enumerate().flat_map(|(i, a)| places[i + 1..].iter().map(move |b| (a, b)));
    let weights: Vec<_> =
        pairs.map(|(a, b)| format!("{:.0}", (a.0 - b.0).hypot(a.1 - b.1))).collect();
    read(weights.join(" ")).says("upper triangle, 15 vertices");
}

#[test]
fn a_mangled_file_is_read_or_refused_in_one_line() {
    const SCRAPS: [&str; 24] = [
        "\n",
        "\n\n",
        " ",
        ",",
        ";",
        "\t",
        "\"",
        "-",
        "0",
        "-1",
        "1e999",
        "99999999999",
        "NaN",
        "é",
        "#",
        "[",
        "]",
        "{",
        "}",
        "<",
        "->",
        ":",
        "\\",
        "limit",
    ];
    let formats = <Format as clap::ValueEnum>::value_variants();
    let mut files: Vec<_> = cases::contents().filter(|bytes| bytes.len() < 4000).collect();
    files.extend(manual::examples().map(|(text, _)| text.into()));
    for_each_sample(12, |_, generated, _| files.extend(generated.into_iter().map(Into::into)));
    let rng = &mut Rng::with_seed(3);
    for _ in 0..2 {
        for mut bytes in files.iter().cloned() {
            for _ in 0..rng.usize(1..5) {
                let at = rng.usize(..=bytes.len());
                let end = bytes.len().min(at + rng.usize(..12));
                match rng.u8(..5) {
                    0 => bytes.truncate(at),
                    1 => drop(bytes.drain(..at)),
                    2 => drop(bytes.splice(at..end, [rng.u8(..)])),
                    _ => drop(bytes.splice(at..end, SCRAPS[rng.usize(..SCRAPS.len())].bytes())),
                }
            }
            let format = (rng.u8(..4) == 0).then(|| formats[rng.usize(..formats.len())]);
            let metric = (rng.u8(..8) == 0).then_some(Metric::Geo);
            match attempt(&bytes, &ReadOptions { format, metric, ..ReadOptions::default() }) {
                Ok(outcome) => {
                    assert!(outcome.graph().vertex_count() > 0);
                    assert!(!outcome.said().contains(char::is_control), "{}", outcome.said());
                    if let Err(error) = tree::parse(bytes, outcome.graph()) {
                        assert_is_one_line(&error.in_file("f").to_string());
                    }
                }
                Err(error) => assert_is_one_line(&error),
            }
        }
    }
}

#[track_caller]
fn assert_is_one_line(error: &str) {
    let cause = error.strip_prefix("f: ").unwrap();
    assert!(cause.len() > 10 && !cause.contains(char::is_control), "{error:?}");
}

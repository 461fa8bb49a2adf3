//! `check`: whether somebody's tree is valid, what it weighs, and how good that is.

mod certified;
mod findings;
mod rating;

use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Instant;

use certified::Certified;
use clap::{Args, ValueHint};
use findings::Findings;
use rating::Rating;

use super::args::RunArgs;
use super::exit::{Ending, ExitReason};
use super::job::Job;
use crate::export::json;
use crate::graph::{Graph, printable};
use crate::present::{counted, path_text};
use crate::read;
use crate::solve::solve;
use crate::trace::wording::limits_text;

/// Text names this many faults; JSON names them all.
const MOST_LISTED: usize = 100;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum CheckFormat {
    /// A short report
    #[default]
    #[value(alias = "txt")]
    Text,
    /// One object
    Json,
}

#[derive(Args)]
pub struct CheckArgs {
    #[command(flatten)]
    run: RunArgs<CheckFormat>,
    /// The tree: an export with data, such as JSON or CSV, or a list of pairs; - for stdin
    #[arg(value_hint = ValueHint::FilePath, help_heading = None)]
    tree: PathBuf,
    /// Verify this certificate, from solve --certificate, instead of solving again
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = None)]
    certificate: Option<PathBuf>,
}

pub fn run(
    CheckArgs { run: args, tree: tree_file, certificate }: CheckArgs,
    started: Instant,
) -> Ending {
    let inputs = [&args.file, &tree_file].into_iter().chain(&certificate);
    let job = Job::begin(&args.common, inputs.map(PathBuf::as_path))?;
    let format = job.output_format(args.to)?;
    let given = job.load(&args.file)?;
    let is_default = args.degree.limits.is_none() && given.loaded.limits.is_none();
    let (graph, limits) = (&*given.graph, &given.limits_with(args.degree.limits));
    let tree = read::open_tree(&tree_file, graph)?;
    let certified =
        certificate.as_ref().map(|file| Certified::by(file, graph, limits)).transpose()?;
    let mut findings = Findings::of(graph, limits, &tree);
    let is_valid = findings.faults.is_empty();
    let is_treeless = !is_valid
        && tree.edges.is_empty()
        && certified.as_ref().is_some_and(|it| it.backs_treeless(&tree_file));
    if is_treeless {
        findings.faults.clear();
    }
    let rating = is_valid.then(|| {
        if let Some(certified) = &certified {
            return Rating::against(findings.weight, certified.bound());
        }
        let best = job
            .solving(graph, started, |control| solve(graph, limits, args.common.method, control));
        Rating::of(findings.weight, &best.summary)
    });
    let heading = format!(
        "{} against {}, {}{}",
        path_text(&tree_file),
        printable(&given.loaded.name),
        limits_text(limits),
        if is_default { " (the default; -d changes it)" } else { "" },
    );
    let certified = certified.as_ref();
    job.deliver(format == CheckFormat::Text, |out| match (format, certified) {
        (CheckFormat::Text, Some(certified)) if is_treeless => {
            writeln!(out, "{heading}\n{}", certified.sentence(graph))
        }
        (CheckFormat::Text, _) => write_text(graph, &heading, &findings, rating, certified, out),
        (CheckFormat::Json, _) => write_json(graph, &findings, rating, certified, out),
    })?;
    let flawed = certified.filter(|it| it.0.is_err());
    if let Some(flawed) = flawed {
        job.echo(format == CheckFormat::Text, &flawed.sentence(graph));
    }
    Ok(if (is_valid || is_treeless) && flawed.is_none() {
        ExitReason::Success
    } else {
        ExitReason::InvalidTree
    })
}

fn write_text(
    graph: &Graph,
    heading: &str,
    findings: &Findings,
    rating: Option<Rating>,
    certified: Option<&Certified>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let answer = |is_so| if is_so { "yes" } else { "no" };
    writeln!(out, "{heading}")?;
    writeln!(out, "Spans the graph:   {}", answer(findings.spans))?;
    writeln!(out, "Has no cycle:      {}", answer(findings.is_acyclic))?;
    writeln!(out, "Keeps the limits:  {}", answer(findings.keeps_limits))?;
    let edges = counted(findings.edge_count, "edge");
    writeln!(out, "Weight:            {} ({edges})", graph.scale().show(findings.weight))?;
    for (kind, texts) in [("Fault", &findings.faults), ("Note", &findings.notes)] {
        texts.iter().take(MOST_LISTED).try_for_each(|text| writeln!(out, "{kind}: {text}"))?;
        if texts.len() > MOST_LISTED {
            writeln!(out, "… and {} more; --to json lists them all", texts.len() - MOST_LISTED)?;
        }
    }
    match rating {
        Some(rating) => writeln!(out, "Valid, and {}.", rating.text(graph)),
        None => writeln!(out, "Not valid: {}.", counted(findings.faults.len(), "fault")),
    }?;
    certified.map_or(Ok(()), |it| writeln!(out, "{}", it.sentence(graph)))
}

fn write_json(
    graph: &Graph,
    findings: &Findings,
    rating: Option<Rating>,
    certified: Option<&Certified>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let weight = |weight| json::weight(graph, weight);
    let texts = |texts: &[String]| json::array(texts.iter().map(|text| json::string(text)));
    let fields = [
        ("format_version", json::FORMAT_VERSION.to_string()),
        ("valid", rating.is_some().to_string()),
        ("spans", findings.spans.to_string()),
        ("acyclic", findings.is_acyclic.to_string()),
        ("keeps_limits", findings.keeps_limits.to_string()),
        ("weight", weight(Some(findings.weight))),
        ("optimal", json::or_null(rating.and_then(Rating::is_optimal))),
        ("best_weight", weight(rating.map(|rating| rating.best))),
        ("lower_bound", weight(certified.map_or(rating.and_then(|it| it.bound), Certified::bound))),
        ("faults", texts(&findings.faults)),
        ("notes", texts(&findings.notes)),
    ];
    let certificate = certified.map(|it| ("certificate", it.json()));
    writeln!(out, "{}", json::object(fields.into_iter().chain(certificate)))
}

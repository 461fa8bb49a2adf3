//! Exporting a tree from the screen: the name, the questions on the way, and the write.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::{Message, Popup, Prompt, Question, Session};
use crate::export::{self, Format, Origin, Report};
use crate::trace::wording::verdict;

/// One for each format, in the order that Tab offers them.
pub const EXTENSIONS: [&str; 11] =
    ["json", "csv", "txt", "dot", "graphml", "svg", "md", "tex", "geojson", "xlsx", "scenario"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    Final,
    /// The edges on the screen: this step's, or the user's own.
    Shown,
}

pub struct Export {
    subject: Subject,
    path: PathBuf,
    format: Format,
}

pub fn next_format(prompt: &mut Prompt) {
    let mut path = PathBuf::from(prompt.text());
    let current = EXTENSIONS.iter().position(|known| path.extension() == Some(known.as_ref()));
    path.set_extension(EXTENSIONS[current.map_or(0, |index| (index + 1) % EXTENSIONS.len())]);
    *prompt = Prompt::new(prompt.question, path.display().to_string());
}

impl Session {
    pub(super) fn offer_export(&mut self, subject: Subject) {
        if subject == Subject::Final && self.refuse_missing_tree() {
            return;
        }
        let usual = export::default_file_name(&self.loaded.name, &self.solver.limits);
        let marked = |mark: &str| format!("{}-{mark}.json", usual.trim_end_matches(".json"));
        let name = match (subject, &self.launch.output) {
            (Subject::Final, Some(output)) => output.display().to_string(),
            (Subject::Final, None) => usual,
            (Subject::Shown, _) if self.trial.is_some() => marked("own"),
            (Subject::Shown, _) => marked(&format!("step{}", self.position)),
        };
        if subject == Subject::Shown {
            self.hold();
        }
        self.open(Popup::Prompt(Prompt::new(Question::Export(subject), name)));
    }

    /// If the run has ended without a tree, says so.
    fn refuse_missing_tree(&mut self) -> bool {
        let ending = self.solver.timeline.summary().filter(|summary| summary.weight.is_none());
        let Some(why) = ending.map(|summary| verdict(self.graph(), summary)) else { return false };
        self.note(format!("Nothing to export: {why}. E exports this step's edges."));
        true
    }

    pub(super) fn export(&mut self, subject: Subject, prompt: Prompt) {
        match self.plan(subject, prompt.text().trim()) {
            Ok(export) if export.path.is_file() => self.open(Popup::Overwrite(export, prompt)),
            Ok(export) => self.save_when_ready(export, prompt),
            Err(error) => self.open(Popup::Prompt(prompt.with_error(error))),
        }
    }

    fn plan(&self, subject: Subject, name: &str) -> Result<Export, String> {
        let path = match (name.strip_prefix("~/"), std::env::home_dir()) {
            (Some(rest), Some(home)) => home.join(rest),
            _ if name.is_empty() => return Err("Type a name for the file.".into()),
            _ => PathBuf::from(name),
        };
        export::check_destination(&path, &self.inputs()).map_err(not_written)?;
        if path.exists() && !path.is_file() {
            // Writing to a pipe could block the screen for good.
            return Err(format!("{name} is not an ordinary file."));
        }
        let unknown = || format!("End the name in one of .{}", EXTENSIONS.join(" ."));
        Ok(Export { subject, format: Format::from_path(&path).ok_or_else(unknown)?, path })
    }

    /// The files that an export must never replace.
    fn inputs(&self) -> Vec<&Path> {
        // On Unix this name leads to the file that stdin was redirected from.
        let graph = self.loaded.path.as_deref().unwrap_or(Path::new("/dev/stdin"));
        self.launch.read.limits.as_deref().into_iter().chain([graph]).collect()
    }

    /// There is no final tree until the search has ended.
    pub(super) fn save_when_ready(&mut self, export: Export, prompt: Prompt) {
        match export.subject {
            Subject::Final if self.solver.is_running() => {
                self.open(Popup::Awaiting(export, prompt))
            }
            Subject::Final if self.refuse_missing_tree() => {}
            Subject::Final | Subject::Shown => self.save(&export, prompt),
        }
    }

    pub(super) fn save_if_awaited(&mut self) {
        let awaited = self.popup.take_if(|popup| matches!(popup, Popup::Awaiting(..)));
        if let Some(Popup::Awaiting(export, prompt)) = awaited {
            self.save_when_ready(export, prompt);
        }
    }

    /// Writes an export that is waiting for the search. False if that failed, and the user must
    /// see why.
    pub fn prepare_to_quit(&mut self) -> bool {
        if !matches!(self.popup, Some(Popup::Awaiting(..))) {
            return true;
        }
        self.solver.control.interrupt();
        while self.solver.is_running() {
            self.solver.take_in(Duration::from_millis(50));
        }
        self.save_if_awaited();
        matches!(self.message, Some(Message::Done(_)))
    }

    fn save(&mut self, export: &Export, prompt: Prompt) {
        let (graph, timeline) = (self.graph(), &self.solver.timeline);
        let (position, origin) = match (export.subject, timeline.summary()) {
            (Subject::Shown, _) if self.trial.is_some() => (None, Origin::Own),
            (Subject::Final, Some(summary)) => (Some(timeline.last()), Origin::Final(summary)),
            _ => (Some(self.position), Origin::Step(self.position)),
        };
        let mut tree = position
            .map_or_else(|| self.scene.edges().to_vec(), |at| timeline.tree_at(at).collect());
        tree.sort_unstable();
        let (limits, name) = (&self.solver.limits, &self.loaded.name);
        let report = Report { graph, limits, name, tree: &tree, origin, timeline: Some(timeline) };
        if let Err(error) = export::save(&export.path, export.format, &report, &self.inputs()) {
            return self.open(Popup::Prompt(prompt.with_error(not_written(error))));
        }
        let weight = graph.scale().show(crate::graph::total_weight(&tree));
        let claim = match origin {
            Origin::Final(summary) => verdict(graph, summary),
            Origin::Step(position) => format!("as at step {position}"),
            Origin::Own => "your own edges".into(),
        };
        let path = export.path.display();
        self.message = Some(Message::Done(format!("Wrote {path}: weight {weight}, {claim}")));
    }
}

fn not_written(error: export::SaveError) -> String {
    format!("Error: {error}.")
}

#[cfg(test)]
mod tests {
    use clap::ValueEnum;

    use super::*;

    #[test]
    fn tab_offers_every_format() {
        let offered = EXTENSIONS.map(|end| Format::from_path(&Path::new("a").with_extension(end)));
        assert!(Format::value_variants().iter().all(|&format| offered.contains(&Some(format))));
    }
}

//! Exporting a tree or saving the scenario: the name, the questions on the way, and the write.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use super::background::in_background;
use super::dialog::{Export, Writing};
use super::{Message, Popup, Prompt, Question, Session, Subject};
use crate::export::{self, Origin, Report, SaveError, TreeFormat};
use crate::graph::total_weight;
use crate::present::short_with_unit;
use crate::trace::wording::verdict;
use crate::tui::launch::Launch;

/// One for each format, in the order that Tab offers them.
pub const EXTENSIONS: [&str; 12] = [
    "json", "csv", "txt", "dot", "graphml", "svg", "md", "tex", "html", "geojson", "xlsx",
    "scenario",
];

/// A small file is written within this time, and so is reported in the very next frame.
const QUICK_WRITE: Duration = Duration::from_millis(30);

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
            (Subject::Scenario, _) => {
                let file = self.launch.file_on_disk().unwrap_or(Path::new(&self.loaded.name));
                file.with_extension("scenario").display().to_string()
            }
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
        let check = |subject| export::check_destination(&path, &self.protected(subject));
        check(subject).map_err(not_written)?;
        let is_scenario = TreeFormat::from_path(&path) == Some(TreeFormat::Scenario);
        let converts_input = !is_scenario && check(Subject::Final).is_err();
        if path.exists() && !path.is_file() {
            // Writing to a pipe could block the screen for good.
            return Err(format!("{name} is not an ordinary file."));
        }
        let format = match (subject, TreeFormat::from_path(&path)) {
            (Subject::Scenario, _) => TreeFormat::Scenario,
            (_, Some(format)) => format,
            (_, None) => {
                let unknown = || format!("End the name in one of .{}", EXTENSIONS.join(" ."));
                return Err(export::unwritable(&path).unwrap_or_else(unknown));
            }
        };
        Ok(Export { subject, path, format, converts_input })
    }

    /// The files that must never be replaced.
    fn protected(&self, subject: Subject) -> Vec<PathBuf> {
        // On Unix this name leads to the file that stdin was redirected from.
        let graph = self.loaded.path.as_deref().unwrap_or(Path::new("/dev/stdin"));
        let graph = (subject != Subject::Scenario).then(|| graph.to_owned());
        self.side_inputs.iter().cloned().chain(graph).collect()
    }

    /// There is no final tree until the search has ended.
    pub(super) fn save_when_ready(&mut self, export: Export, prompt: Prompt) {
        match export.subject {
            Subject::Final if self.solver.is_running() => {
                self.open(Popup::Awaiting(export, prompt))
            }
            Subject::Final if self.refuse_missing_tree() => {}
            _ => self.save(export, prompt),
        }
    }

    pub(super) fn save_if_awaited(&mut self) {
        let awaited = self.popup.take_if(|popup| matches!(popup, Popup::Awaiting(..)));
        if let Some(Popup::Awaiting(export, prompt)) = awaited {
            self.save_when_ready(export, prompt);
        }
    }

    /// Sees every export through that was asked for. False if one failed, and the user must see why.
    pub(super) fn finish_exports(&mut self) -> bool {
        let is_awaited = matches!(self.popup, Some(Popup::Awaiting(..)));
        if !is_awaited && self.writing.is_none() {
            return true;
        }
        while is_awaited && self.solver.is_running() {
            self.solver.control.interrupt();
            self.solver.take_in(Duration::from_millis(50));
        }
        self.save_if_awaited();
        self.finish_writing(Duration::MAX);
        matches!(self.message, Some(Message::Done(_)))
    }

    fn save(&mut self, export: Export, prompt: Prompt) {
        self.finish_writing(Duration::MAX);
        let (graph, timeline) =
            (Arc::clone(&self.scenario.graph), Arc::clone(&self.solver.timeline));
        let summary = timeline.summary().filter(|_| export.subject == Subject::Final).cloned();
        let own =
            self.trial.as_ref().filter(|_| summary.is_none()).map(|_| self.scene.edges().to_vec());
        let position = if summary.is_some() { timeline.last() } else { self.position };
        let weight = own.as_ref().map_or(timeline.weight_at(position), |edges| total_weight(edges));
        let weight = short_with_unit(&graph, weight);
        let what = match (&summary, &own) {
            _ if export.format == TreeFormat::Scenario => {
                "the graph, its limits and constraints".into()
            }
            (Some(summary), _) => format!("weight {weight}, {}", verdict(&graph, summary)),
            (None, Some(_)) => format!("weight {weight}, your own edges"),
            (None, None) => format!("weight {weight}, as at step {position}"),
        };
        let caveat = export.format.caveat(&graph).map(|caveat| format!(". Note: {caveat}"));
        let report =
            format!("Wrote {}: {what}{}", export.path.display(), caveat.unwrap_or_default());

        let (limits, name) = (self.solver.limits.clone(), self.loaded.name.clone());
        let (path, format, protected) =
            (export.path.clone(), export.format, self.protected(export.subject));
        let result = in_background(move || {
            let origin = match (&summary, &own) {
                (Some(summary), _) => Origin::Final(summary),
                (None, Some(_)) => Origin::Own,
                (None, None) => Origin::Step(position),
            };
            let mut tree = own.unwrap_or_else(|| timeline.tree_at(position).collect());
            tree.sort_unstable();
            let (graph, limits, name, timeline) = (&*graph, &limits, &*name, Some(&*timeline));
            let report = Report { graph, limits, name, tree: &tree, origin, timeline };
            export::save_with(&path, &protected, |out| export::write(format, &report, out))
        });
        self.note(format!("Writing {}…", export.path.display()));
        self.writing =
            Some(Writing { export, prompt, version: self.history.version(), report, result });
        self.finish_writing(QUICK_WRITE);
    }

    pub fn is_writing(&self) -> bool {
        self.writing.is_some()
    }

    /// Reports the export that is being written, if it ends within `patience`.
    pub(super) fn finish_writing(&mut self, patience: Duration) {
        let Some(result) = self.writing.as_ref().and_then(|w| w.result.recv_timeout(patience).ok())
        else {
            return;
        };
        let Some(Writing { export, prompt, version, report, .. }) = self.writing.take() else {
            return;
        };
        if let Err(error) = result {
            self.message = None;
            return self.open(Popup::Prompt(prompt.with_error(not_written(error))));
        }
        if export.format == TreeFormat::Scenario {
            // The file now holds all that the flags said, and is the one to reload.
            self.history.mark_saved(version);
            let output = self.launch.output.take();
            self.launch =
                Launch { file: Some(export.path), output, ..self.launch.for_another_graph() };
        }
        self.message = Some(Message::Done(report));
    }
}

fn not_written(error: SaveError) -> String {
    format!("Error: {error}.")
}

#[cfg(test)]
mod tests {
    use clap::ValueEnum;

    use super::*;

    #[test]
    fn tab_offers_every_format() {
        let offered =
            EXTENSIONS.map(|end| TreeFormat::from_path(&Path::new("a").with_extension(end)));
        assert!(TreeFormat::value_variants().iter().all(|&format| offered.contains(&Some(format))));
    }
}

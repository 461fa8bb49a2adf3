mod formats;
mod manual;
mod random;
mod refusals;
mod saved;
mod tables;
mod trees;

use super::*;

/// What became of a file, in a form that is easy to compare.
struct Outcome {
    graph: Graph,
    limits: Option<Limits>,
    /// The description and the notices.
    said: String,
}

impl Outcome {
    fn labels(&self) -> String {
        let labels = self.graph.vertices().map(|vertex| self.graph.labels().get(vertex));
        labels.collect::<Vec<_>>().join("|")
    }

    /// Such as `A-B:3 B-C:4`, in vertex order.
    fn edges(&self) -> String {
        let mut edges = self.graph.table().unwrap().to_vec();
        edges.sort_by_key(|edge| edge.ends());
        let shown = edges.iter().map(|edge| {
            let [u, v] = edge.ends().map(|end| self.graph.labels().get(end));
            format!("{u}-{v}:{}", self.graph.scale().show(edge.weight))
        });
        shown.collect::<Vec<_>>().join(" ")
    }

    fn limits(&self) -> Vec<Option<u32>> {
        self.graph.vertices().map(|vertex| self.limits.as_ref().unwrap().of(vertex)).collect()
    }

    #[track_caller]
    fn says(&self, words: &str) -> &Self {
        assert!(self.said.contains(words), "{words:?} is not in {:?}", self.said);
        self
    }
}

fn attempt(bytes: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Outcome, String> {
    let progress = LoadProgress::default();
    let context = &mut Context::new(options, &progress);
    let bytes = bytes.as_ref().to_vec();
    let checked =
        if workbook::is_workbook(&bytes) { Ok(()) } else { decode::refuse_binary(&bytes) };
    let reading = checked.and_then(|()| parse(bytes, context));
    let reading = reading.map_err(|problem| problem.in_file("f").to_string())?;
    let said = format!("{}\n{}", describe(&reading, context), context.notices.join("\n"));
    Ok(Outcome { graph: reading.graph, limits: reading.limits, said })
}

#[track_caller]
fn read(bytes: impl AsRef<[u8]>) -> Outcome {
    read_with(bytes, |_| {})
}

#[track_caller]
fn read_with(bytes: impl AsRef<[u8]>, set: impl FnOnce(&mut ReadOptions)) -> Outcome {
    let mut options = ReadOptions::default();
    set(&mut options);
    attempt(bytes, &options).unwrap()
}

/// Checks that every text gives these edges, and lists all that do not.
#[track_caller]
fn assert_all_give(edges: &str, texts: &[&str]) {
    let wrong = texts.iter().filter_map(|text| match attempt(text, &ReadOptions::default()) {
        Ok(outcome) if outcome.edges() == edges => None,
        Ok(outcome) => Some(format!("{text:?}\n    {}\n    {:?}", outcome.edges(), outcome.said)),
        Err(error) => Some(format!("{text:?}\n    {error}")),
    });
    let wrong: Vec<_> = wrong.collect();
    assert!(wrong.is_empty(), "not {edges}:\n{}", wrong.join("\n"));
}

#[test]
fn an_example_opens_only_where_no_file_has_its_name() {
    let (options, progress) = (ReadOptions::default(), LoadProgress::default());
    for example in EXAMPLES {
        let loaded = open(Path::new(example.name), &options, &progress).unwrap();
        assert!(loaded.is_example && loaded.path.is_none() && loaded.notices.is_empty());
    }
    let g1 = open(Path::new("g1.txt"), &options, &progress).unwrap();
    assert_eq!(g1.description, "full matrix, 9 vertices, 36 edges");
    assert_eq!(g1.limits_with(None), Limits::Uniform(3));

    let folder = tempfile::tempdir().unwrap();
    let own = folder.path().join("g1.txt");
    assert!(open(&own, &options, &progress).unwrap_err().to_string().ends_with("no such file"));
    std::fs::write(&own, "a b 1").unwrap();
    assert!(!open(&own, &options, &progress).unwrap().is_example);
}

#[test]
fn a_limits_file_names_vertices_or_follows_their_order() {
    let folder = tempfile::tempdir().unwrap();
    let (graph, file) = (folder.path().join("graph"), folder.path().join("limits"));
    std::fs::write(&graph, "A B 1\nB C 2\n").unwrap();
    let limits = |text: &str| {
        std::fs::write(&file, text).unwrap();
        let options = ReadOptions { limits: Some(file.clone()), ..ReadOptions::default() };
        let loaded = open(&graph, &options, &LoadProgress::default());
        loaded.map(|loaded| loaded.limits_with(None)).map_err(|error| error.to_string())
    };
    for text in [
        "A 1\nB 2\nC none",
        "B,2\nA,1",
        "vertex;limit\nA;1\nB;2\nC;",
        "limit,name\n1,A\n2,B\n-,C",
        "1 2 -",
    ] {
        assert_eq!(limits(text), Ok(Limits::PerVertex([Some(1), Some(2), None].into())), "{text}");
    }
    assert_eq!(limits("2\n2\n2"), Ok(Limits::Uniform(2)));
    for (text, cause) in [
        ("A 1\nD 2", "limits: line 2: \"D\" is not a vertex"),
        ("A 1\nB 2.5", "line 2: \"2.5\" is not a limit"),
        ("A 1\nA 2", "line 2: \"A\" was given another limit"),
        ("1\n2", "2 limits, but the graph has 3 vertices"),
    ] {
        assert!(limits(text).unwrap_err().contains(cause), "{text}");
    }
}

//! Step through, solve and prove degree-constrained minimum spanning trees.

fn main() -> std::process::ExitCode {
    dcmst_tui::run_app()
}

//! Whole runs, checked against the paper, brute force and an independent MST.

mod paper;

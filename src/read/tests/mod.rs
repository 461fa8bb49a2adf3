mod cases;
mod files;
mod manual;
mod outcome;
mod oversized;
mod random;
mod saved;
mod trees;

//! Matrices and triangles that are written one row a line, with or without labels.

mod block;
mod broken;
mod cross;
mod labels;
mod surroundings;
mod whole;

use super::frame::Frame;
use super::reading::Reading;
use crate::read::context::Context;

pub fn readings<'t>(frame: &Frame<'t>, context: &Context) -> Vec<Reading<'t>> {
    let blocks = block::each_in(frame.rows, context);
    let whole = blocks.into_iter().flat_map(|block| whole::readings(block, context));
    whole.chain(cross::reading(frame.rows, context)).chain(broken::readings(frame)).collect()
}

//! A cyclic order of nodes in which reversing a stretch costs O(√n).
//!
//! The nodes sit in an array, cut into blocks that can be read in either direction. Reversing a
//! long stretch cuts a block at each end and then only reorders blocks. When the cuts have made
//! too many, the array is laid out afresh.

pub type RingNode = u32;

/// Rings up to this size stay one block, where reversing element by element is quickest.
const ONE_BLOCK_UP_TO: usize = 600;

pub struct Ring {
    nodes: Vec<RingNode>,
    homes: Vec<Home>,
    blocks: Vec<Segment>,
    /// The blocks in ring order.
    order: Vec<u32>,
    block_size: usize,
    /// How many elements and blocks have been moved.
    pub moved: u64,
}

#[derive(Clone, Copy, Default)]
struct Home {
    slot: u32,
    block: u32,
}

#[derive(Clone, Copy)]
struct Segment {
    /// Its lowest and highest slot.
    ends: [u32; 2],
    rank: u32,
    is_reversed: bool,
}

impl Ring {
    pub fn new(nodes: Vec<RingNode>) -> Self {
        let count = nodes.len();
        let block_size = if count <= ONE_BLOCK_UP_TO { count } else { 2 * count.isqrt() };
        let homes = vec![Home::default(); count];
        let mut ring =
            Self { nodes, homes, blocks: Vec::new(), order: Vec::new(), block_size, moved: 0 };
        ring.cut_into_blocks();
        ring
    }

    fn cut_into_blocks(&mut self) {
        self.blocks.clear();
        for (chunk, block) in self.nodes.chunks(self.block_size).zip(0..) {
            let first = block * self.block_size as u32;
            for (&node, slot) in chunk.iter().zip(first..) {
                self.homes[node as usize] = Home { slot, block };
            }
            let ends = [first, first + chunk.len() as u32 - 1];
            self.blocks.push(Segment { ends, rank: block, is_reversed: false });
        }
        self.order = (0..self.blocks.len() as u32).collect();
    }

    /// The nodes in ring order.
    pub fn to_vec(&self) -> Vec<RingNode> {
        let mut nodes = Vec::with_capacity(self.nodes.len());
        for block in self.order.iter().map(|&block| self.blocks[block as usize]) {
            let stretch = &self.nodes[block.ends[0] as usize..=block.ends[1] as usize];
            if block.is_reversed {
                nodes.extend(stretch.iter().rev())
            } else {
                nodes.extend(stretch)
            }
        }
        nodes
    }

    /// The next node, or the previous one if not `forward`.
    #[inline]
    pub fn step(&self, node: RingNode, forward: bool) -> RingNode {
        let home = self.homes[node as usize];
        let block = &self.blocks[home.block as usize];
        let upward = forward != block.is_reversed;
        if home.slot != block.ends[usize::from(upward)] {
            return self.nodes[(home.slot + 2 * u32::from(upward) - 1) as usize];
        }
        let (rank, last) = (block.rank as usize, self.order.len() - 1);
        let rank = match forward {
            true => {
                if rank == last {
                    0
                } else {
                    rank + 1
                }
            }
            false => {
                if rank == 0 {
                    last
                } else {
                    rank - 1
                }
            }
        };
        let next = &self.blocks[self.order[rank] as usize];
        self.nodes[next.ends[usize::from(forward == next.is_reversed)] as usize]
    }

    /// A key that rises along the ring from some fixed start.
    #[inline]
    pub fn key(&self, node: RingNode) -> u64 {
        let home = self.homes[node as usize];
        let block = &self.blocks[home.block as usize];
        u64::from(block.rank) << 32
            | u64::from(if block.is_reversed { !home.slot } else { home.slot })
    }

    /// Gives how many nodes come before each, from some fixed start. Making it costs O(√n).
    pub fn indexer(&self) -> impl Fn(RingNode) -> u32 {
        let (mut before, mut count) = (Vec::with_capacity(self.order.len()), 0);
        for &block in &self.order {
            let [low, high] = self.blocks[block as usize].ends;
            before.push(count);
            count += high - low + 1;
        }
        move |node| {
            let Home { slot, block } = self.homes[node as usize];
            let Segment { ends: [low, high], rank, is_reversed } = self.blocks[block as usize];
            before[rank as usize] + if is_reversed { high - slot } else { slot - low }
        }
    }

    /// Whether `middle` is met on the way forward from `first` to `last`, ends included.
    #[inline]
    pub fn is_between(&self, first: RingNode, middle: RingNode, last: RingNode) -> bool {
        let start = self.key(first);
        self.key(middle).wrapping_sub(start) <= self.key(last).wrapping_sub(start)
    }

    /// Reverses the way forward from `first` to `last`, or the rest of the ring if that is less
    /// work. Either gives the same cycle.
    pub fn reverse(&mut self, first: RingNode, last: RingNode) {
        let (a, b) = (self.homes[first as usize], self.homes[last as usize]);
        if self.order.len() == 1 {
            return self.reverse_in_one_block(a.slot as usize, b.slot as usize);
        }
        let (before, after) = (self.step(first, false), self.step(last, true));
        if after == first
            || self.reverse_within_block(first, last)
            || self.reverse_within_block(after, before)
        {
            return;
        }
        if self.order.len() > 2 * self.block_size {
            self.nodes = self.to_vec();
            self.moved += 2 * self.nodes.len() as u64;
            self.cut_into_blocks();
        }
        self.start_block_at(first);
        self.start_block_at(after);
        let rank_of =
            |node: RingNode| self.blocks[self.homes[node as usize].block as usize].rank as usize;
        let (start, length) = shorter_side(rank_of(first), rank_of(last), self.order.len());
        self.moved += length as u64;
        reverse_cyclic(&mut self.order, start, length, |block, rank| {
            let block = &mut self.blocks[block as usize];
            (block.rank, block.is_reversed) = (rank, !block.is_reversed);
        });
    }

    fn reverse_in_one_block(&mut self, first_slot: usize, last_slot: usize) {
        let (start, length) = shorter_side(first_slot, last_slot, self.nodes.len());
        self.reverse_slots(start, length);
    }

    fn reverse_within_block(&mut self, first: RingNode, last: RingNode) -> bool {
        let (a, b) = (self.homes[first as usize], self.homes[last as usize]);
        let fits = a.block == b.block && self.key(first) <= self.key(last);
        if fits {
            self.reverse_slots(a.slot.min(b.slot) as usize, a.slot.abs_diff(b.slot) as usize + 1);
        }
        fits
    }

    fn reverse_slots(&mut self, start: usize, length: usize) {
        self.moved += length as u64;
        reverse_cyclic(&mut self.nodes, start, length, |node, slot| {
            self.homes[node as usize].slot = slot
        });
    }

    /// Cuts the block of `node` just before it. The smaller piece becomes the new block.
    fn start_block_at(&mut self, node: RingNode) {
        let home = self.homes[node as usize];
        let old = self.blocks[home.block as usize];
        if home.slot == old.ends[usize::from(old.is_reversed)] {
            return;
        }
        let cut = home.slot + u32::from(old.is_reversed);
        let (low, high) = ([old.ends[0], cut - 1], [cut, old.ends[1]]);
        let is_high_smaller = high[1] - high[0] < low[1] - low[0];
        let (kept, split) = if is_high_smaller { (low, high) } else { (high, low) };
        let block = self.blocks.len() as u32;
        for &node in &self.nodes[split[0] as usize..=split[1] as usize] {
            self.homes[node as usize].block = block;
        }
        self.blocks[home.block as usize].ends = kept;
        self.blocks.push(Segment { ends: split, ..old });
        let rank = old.rank as usize + usize::from(is_high_smaller != old.is_reversed);
        self.order.insert(rank, block);
        for (rank, &block) in self.order.iter().enumerate().skip(rank) {
            self.blocks[block as usize].rank = rank as u32;
        }
        self.moved += u64::from(split[1] - split[0]) + (self.order.len() - rank) as u64;
    }
}

/// The start and length of `first..=last` in a cycle of `count`, or of the rest if that is shorter.
fn shorter_side(first: usize, last: usize, count: usize) -> (usize, usize) {
    let length = if first <= last { last - first + 1 } else { last + count - first + 1 };
    if 2 * length <= count { (first, length) } else { ((last + 1) % count, count - length) }
}

/// Reverses `length` items from `start`, wrapping round, and tells `moved` each one's new index.
fn reverse_cyclic(items: &mut [u32], start: usize, length: usize, mut moved: impl FnMut(u32, u32)) {
    let count = items.len();
    let (mut low, mut high) = (start, (start + length + count - 1) % count);
    for _ in 0..length / 2 {
        let (a, b) = (items[low], items[high]);
        (items[low], items[high]) = (b, a);
        moved(b, low as u32);
        moved(a, high as u32);
        low = if low + 1 == count { 0 } else { low + 1 };
        high = if high == 0 { count - 1 } else { high - 1 };
    }
    if length % 2 == 1 {
        moved(items[low], low as u32);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reversals_match_a_plain_list() {
        for count in [5, ONE_BLOCK_UP_TO + 100] {
            let mut rng = fastrand::Rng::with_seed(1);
            let mut ring = Ring::new((0..count as RingNode).collect());
            for _ in 0..1500 {
                let mut plain = ring.to_vec();
                plain.rotate_left(rng.usize(..count));
                let longest = [4, count][rng.usize(..2)];
                let length = rng.usize(1..=longest);
                assert!(ring.is_between(plain[0], plain[length / 2], plain[length - 1]));
                assert_eq!(
                    ring.is_between(plain[0], plain[count - 1], plain[length - 1]),
                    length == count
                );
                ring.reverse(plain[0], plain[length - 1]);
                plain[..length].reverse();
                let forward = ring.step(plain[0], true) == plain[1];
                assert!(plain.windows(2).all(|pair| ring.step(pair[0], forward) == pair[1]));
                assert!(plain.windows(2).all(|pair| ring.step(pair[1], !forward) == pair[0]));
            }
        }
    }
}

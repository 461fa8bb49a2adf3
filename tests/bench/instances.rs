//! Seeded instances, streamed to files: a child's peak memory starts from this process's.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use fastrand::Rng;

const SIDE: f64 = 1_000_000.0;

/// Makes an instance in a folder, of a size, from a seed.
pub type Generator = fn(&Path, usize, u64) -> PathBuf;

/// Writes the file unless an earlier group already has.
fn file(path: PathBuf, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> PathBuf {
    if let Ok(file) = File::create_new(&path) {
        let mut out = BufWriter::new(file);
        fill(&mut out).and_then(|()| out.flush()).unwrap();
    }
    path
}

fn points(path: PathBuf, count: usize, mut next: impl FnMut() -> [f64; 2]) -> PathBuf {
    file(path, |out| {
        writeln!(out, "x,y")?;
        (0..count).map(|_| next()).try_for_each(|[x, y]| writeln!(out, "{x:.3},{y:.3}"))
    })
}

pub fn uniform_points(folder: &Path, count: usize, seed: u64) -> PathBuf {
    let mut rng = Rng::with_seed(seed);
    let path = folder.join(format!("uniform-{count}-{seed}.csv"));
    points(path, count, || [rng.f64() * SIDE, rng.f64() * SIDE])
}

/// About ten points to a cluster.
pub fn clustered_points(folder: &Path, count: usize, seed: u64) -> PathBuf {
    let mut rng = Rng::with_seed(seed);
    let centres: Vec<_> = (0..count / 10).map(|_| [rng.f64() * SIDE, rng.f64() * SIDE]).collect();
    points(folder.join(format!("clustered-{count}-{seed}.csv")), count, || {
        let centre = centres[rng.usize(..centres.len())];
        centre.map(|middle| middle + (rng.f64() - rng.f64()) * SIDE / 20.0)
    })
}

/// `count` points around centres that have `each` of them on average, spread normally by `deviation`.
fn around_centres(path: PathBuf, count: usize, seed: u64, each: usize, deviation: f64) -> PathBuf {
    let mut rng = Rng::with_seed(seed);
    let centres: Vec<_> = (0..count / each).map(|_| [rng.f64() * SIDE, rng.f64() * SIDE]).collect();
    points(path, count, || {
        let [x, y] = centres[rng.usize(..centres.len())];
        let radius = deviation * (-2.0 * (1.0 - rng.f64()).ln()).sqrt();
        let (sine, cosine) = (rng.f64() * std::f64::consts::TAU).sin_cos();
        [x + radius * cosine, y + radius * sine]
    })
}

/// Homes in tight settlements of about a hundred.
pub fn towns(folder: &Path, count: usize, seed: u64) -> PathBuf {
    let deviation = SIDE / (count as f64).sqrt() / 4.0;
    around_centres(folder.join(format!("towns-{count}-{seed}.csv")), count, seed, 100, deviation)
}

/// Addresses at the middle of their district, about twenty to each.
pub fn postcodes(folder: &Path, count: usize, seed: u64) -> PathBuf {
    around_centres(folder.join(format!("postcodes-{count}-{seed}.csv")), count, seed, 20, 0.0)
}

/// Uniform points, of which three in four have limit 1 and the rest 4 to 8.
pub fn ports(folder: &Path, count: usize, seed: u64) -> PathBuf {
    let mut rng = Rng::with_seed(seed);
    file(folder.join(format!("ports-{count}-{seed}.csv")), |out| {
        writeln!(out, "x,y,limit")?;
        (0..count).try_for_each(|site| {
            let limit = if site % 4 == 0 { rng.u32(4..=8) } else { 1 };
            writeln!(out, "{:.3},{:.3},{limit}", rng.f64() * SIDE, rng.f64() * SIDE)
        })
    })
}

/// `weight` gets the lower and the higher vertex, and a generator of that pair's own.
fn matrix(
    path: PathBuf,
    count: u64,
    seed: u64,
    weight: impl Fn(u64, u64, &mut Rng) -> u64,
) -> PathBuf {
    file(path, |out| {
        for row in 0..count {
            for column in 0..count {
                let (low, high) = (row.min(column), row.max(column));
                let mut rng = Rng::with_seed((seed * count + low) * count + high).fork();
                match low == high {
                    true => write!(out, " -")?,
                    false => write!(out, " {}", weight(low, high, &mut rng))?,
                }
            }
            writeln!(out)?;
        }
        Ok(())
    })
}

pub fn random_matrix(folder: &Path, count: usize, seed: u64) -> PathBuf {
    let path = folder.join(format!("random-{count}-{seed}.txt"));
    matrix(path, count as u64, seed, |_, _, rng| rng.u64(1..=100_000))
}

/// Every edge is cheaper the earlier its lower vertex is, so the MST is one star.
pub fn hub_matrix(folder: &Path, count: usize, seed: u64) -> PathBuf {
    let path = folder.join(format!("hubs-{count}-{seed}.txt"));
    matrix(path, count as u64, seed, |low, _, rng| 20 * low + rng.u64(1..=18))
}

/// Uniform points with limits from 1 to 3, which add up to a little more than a tree needs.
pub fn mixed_limits(folder: &Path, count: usize, seed: u64) -> PathBuf {
    let mut rng = Rng::with_seed(seed);
    file(folder.join(format!("mixed-{count}-{seed}.csv")), |out| {
        writeln!(out, "x,y,limit")?;
        [1, 2, 3, 1, 2, 3, 3].iter().cycle().take(count).try_for_each(|limit| {
            writeln!(out, "{:.3},{:.3},{limit}", rng.f64() * SIDE, rng.f64() * SIDE)
        })
    })
}

/// A ring with random chords, ten edges to a vertex and no pair twice.
pub fn sparse_edges(folder: &Path, edges: usize, seed: u64) -> PathBuf {
    const PER_VERTEX: usize = 10;
    let (mut rng, count) = (Rng::with_seed(seed), edges / PER_VERTEX);
    let band = count / (2 * PER_VERTEX);
    file(folder.join(format!("edges-{edges}-{seed}.csv")), |out| {
        writeln!(out, "source,target,weight")?;
        for (u, nth) in (0..count).flat_map(|u| (0..PER_VERTEX).map(move |nth| (u, nth))) {
            let ahead = if nth == 0 { 1 } else { nth * band + rng.usize(..band) };
            writeln!(out, "{},{},{}", u + 1, (u + ahead) % count + 1, rng.u32(1..=1_000_000))?;
        }
        Ok(())
    })
}

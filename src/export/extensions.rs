//! Extensions that promise a format which is not written here, and how to get each.

use std::path::Path;

/// The extensions, and the way there.
const DETOURS: [(&str, &str); 8] = [
    (
        "png jpg jpeg gif webp bmp tif tiff avif",
        "write a .svg, which a browser shows, and convert it: rsvg-convert tree.svg > tree.png",
    ),
    (
        "pdf ps eps",
        "write a .tex and run pdflatex on it, or a .svg and convert it: \
         rsvg-convert -f pdf tree.svg > tree.pdf",
    ),
    ("xls xlsm xlsb ods numbers", "write a .xlsx or a .csv, which any spreadsheet opens"),
    ("doc docx odt rtf ppt pptx odp", "write a .md and convert it: pandoc tree.md -o tree.docx"),
    ("shp gpkg kml kmz gpx dxf", "write a .geojson and convert it: ogr2ogr tree.gpkg tree.geojson"),
    ("gexf", "write a .graphml, which Gephi opens"),
    ("parquet feather sqlite", "write a .csv and import that"),
    (
        "zip gz tgz bz2 xz zst 7z tar",
        "write to stdout and pack that: --to json | gzip > tree.json.gz",
    ),
];

/// Why nothing should be written under this name, and what to do instead.
pub fn unwritable(path: &Path) -> Option<String> {
    let extension = path.extension()?.to_str()?.to_lowercase();
    let is_listed = |listed: &str| listed.split(' ').any(|listed| listed == extension);
    let (_, detour) = DETOURS.iter().find(|(listed, _)| is_listed(listed))?;
    Some(format!(".{extension} files cannot be written; {detour}"))
}

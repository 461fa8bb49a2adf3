"use strict";
// Displays the steps that the solver recorded. Text from the graph is only ever set as text.
const byId = (id) => document.getElementById(id);
const run = JSON.parse(byId("run").textContent);
const { steps, vertices, edges, lines } = run;
const picture = byId("picture");
const UNREAD = ["unread", ""];
const LEAST_LABEL_PIXELS = 10;
const LEAST_MATRIX_PIXELS = 9;
const MOST_ZOOM = 1.8;

function add(parent, name, text) {
  const child = parent.appendChild(document.createElement(name));
  if (text !== undefined) child.textContent = text;
  return child;
}

function draw(parent, name, attributes = {}) {
  const child = parent.appendChild(document.createElementNS(picture.namespaceURI, name));
  for (const [key, value] of Object.entries(attributes)) child.setAttribute(key, value);
  return child;
}

// A group at a place in the picture, which grows when the picture is small.
function anchor(parent, [x, y]) {
  return draw(draw(parent, "g", { transform: `translate(${x} ${y})` }), "g", { class: "tag" });
}

function drawTag(parent, classes, text, [width, height] = [7 * text.length + 6, 14]) {
  const tag = draw(parent, "g", { class: classes });
  draw(tag, "rect", { x: -width / 2, y: -height / 2, width, height, rx: height / 2 });
  draw(tag, "text").textContent = text;
  return tag;
}

const pairText = (edge) => `(${edges[edge].map((end) => vertices[end].label).join(",")})`;
const classesOf = (place, mark) => (mark ? `${place} marked ${mark.name}` : place);

// Where each edge is at the step on show, as [place, reason].
let states = [];
let current = -1;
let isEnlarged = false;

function moveStatesTo(index) {
  if (index < current) [states, current] = [[], -1];
  while (current < index) {
    for (const [edge, state] of steps[++current].moves) states[edge] = run.states[state];
  }
}

function showPicture(step, marks, penalties) {
  picture.replaceChildren();
  const [plain, marked, tags, nodes] = [0, 1, 2, 3].map(() => draw(picture, "g"));
  const degrees = vertices.map(() => 0);
  lines.forEach(({ path, at, required }, edge) => {
    const [mark, isInTree] = [marks.get(edge), states[edge]?.[0] === "tree"];
    if (isInTree) edges[edge].forEach((end) => degrees[end]++);
    if (!isInTree && !mark) return;
    const classes = classesOf(required ? "line required" : "line", mark);
    const line = draw(mark ? marked : plain, "path", { class: classes, d: path });
    if (mark) line.setAttribute("stroke-dasharray", mark.dashes);
    if (isEnlarged && edge === step.marks.at(-1)?.[0]) reveal(byId("picture-scroller"), line);
    const weight = (mark ? `${mark.sign} ` : "") + run.tables[step.table].weights[edge];
    if (at) drawTag(anchor(tags, at), classesOf("weight", mark), weight);
  });
  const fills = vertices.map(({ limit }, vertex) =>
    limit === null || degrees[vertex] < limit ? "" : degrees[vertex] > limit ? "over" : "full");
  vertices.forEach(({ label, at, size }, vertex) => {
    const classes = `vertex ${fills[vertex]}`;
    if (!size) {
      const dot = draw(draw(nodes, "g", { class: classes }), "circle", { cx: at[0], cy: at[1], r: 1.3 * run.hairline });
      draw(dot, "title").textContent = label;
      return;
    }
    const place = anchor(nodes, at);
    drawTag(place, classes, label, size);
    if (penalties.has(vertex)) {
      drawTag(place, "penalty", `+${penalties.get(vertex)}`).setAttribute("transform", "translate(0 -19)");
    }
  });

  const legend = byId("legend");
  legend.replaceChildren();
  if (step.isReplay) add(legend, "span", "the proof's own tree");
  for (const mark of new Set(marks.values())) add(legend, "span", `${mark.sign} ${mark.meaning}`).className = mark.name;
  if (run.hairline) return;
  if (penalties.size) add(legend, "span", "+n: penalty").className = "noted";
  if (fills.includes("over")) add(legend, "span", "thick ring: over its limit").className = "out";
  if (fills.includes("full")) add(legend, "span", "shaded: full");
}

// The picture fills its pane, or is enlarged until its labels can be read, and then scrolls.
function fitPicture() {
  const [pane, [width, height]] = [byId("picture-scroller"), run.size];
  const scale = Math.min(pane.offsetWidth / width, pane.offsetHeight / height);
  const wanted = LEAST_LABEL_PIXELS / (14 * scale);
  const zoom = isEnlarged ? 1 : Math.min(Math.max(wanted, 1), MOST_ZOOM);
  const margins = [0, 1].map((axis) => ((zoom - 1) * Math.max(...vertices.map(({ size }) => size?.[axis] ?? 0))) / 2);
  picture.setAttribute("viewBox", [-margins[0], -margins[1], width + 2 * margins[0], height + 2 * margins[1]]);
  picture.style.width = isEnlarged ? `${width}px` : "";
  picture.style.height = isEnlarged ? `${height}px` : "";
  picture.style.setProperty("--zoom", zoom);
  picture.style.setProperty("--thickness", `${(run.hairline ?? 2) * zoom}px`);
  byId("enlarge").hidden = !isEnlarged && wanted <= 1;
  byId("enlarge").setAttribute("aria-pressed", isEnlarged);
}

// The matrix shrinks to be seen whole, as long as it stays legible.
function fitMatrix() {
  const [matrix, pane] = [byId("matrix"), byId("matrix-scroller")];
  matrix.style.fontSize = "";
  const share = Math.min(pane.clientWidth / matrix.offsetWidth, pane.clientHeight / matrix.offsetHeight);
  const size = parseFloat(getComputedStyle(matrix).fontSize) * share * 0.96;
  if (share < 1) matrix.style.fontSize = `${Math.max(size, LEAST_MATRIX_PIXELS)}px`;
}

function showStory(step) {
  const story = byId("story");
  story.replaceChildren();
  add(story, "h2", step.title);
  for (const paragraph of step.paragraphs) add(story, "p", paragraph);
  const isAtAnEnd = step.number === 0 || step.number === run.last;
  for (const aside of [...(isAtAnEnd ? run.terms : []), step.next ?? []].flat()) add(story, "p", aside).className = "aside";
}

// The table and the matrix are built again only when the weights change.
let built = null;

function buildTables(index) {
  const { order, numbers, weights, isPenalised } = run.tables[index];
  built = { index, rows: [], cells: edges.map(() => []), headings: [] };
  const [table, matrix] = [byId("table"), byId("matrix")];
  byId("table-title").textContent = isPenalised ? "Edges, with the penalties added" : "Edges: M is the tree, C is set aside";
  byId("matrix-title").textContent = isPenalised ? "Matrix, with the penalties added" : "Matrix";
  const start = (element, headings) => {
    element.replaceChildren();
    const row = add(add(element, "thead"), "tr");
    for (const heading of headings) add(row, "th", heading);
    return add(element, "tbody");
  };
  const body = start(table, ["", "sorted E", "M", "C", "why"]);
  order.forEach((edge) => {
    const row = (built.rows[edge] = add(body, "tr"));
    for (const text of [numbers[edge] ?? "", `${pairText(edge)}=${weights[edge]}`, "", "", ""]) add(row, "td", text);
  });
  if (!run.hasMatrix) return;
  const grid = start(matrix, ["", ...vertices.map(({ label }) => label)]);
  const cells = vertices.map(({ label }) => {
    const row = add(grid, "tr");
    built.headings.push(add(add(row, "th", label), "small"));
    return vertices.map(() => add(row, "td", "·"));
  });
  edges.forEach(([u, v], edge) => {
    built.cells[edge] = [cells[u][v], cells[v][u]];
    for (const cell of built.cells[edge]) cell.textContent = weights[edge];
  });
}

function showTables(step, marks, penalties) {
  const isNew = built?.index !== step.table;
  if (isNew) buildTables(step.table);
  built.rows.forEach((row, edge) => {
    const [[place, reason], mark] = [states[edge] ?? UNREAD, marks.get(edge)];
    const classes = classesOf(place, mark);
    const why = [mark ? `${mark.sign} ${reason ? "" : mark.meaning}` : "", reason].join("");
    if (row.className === classes && row.cells[4].textContent === why) return;
    for (const element of [row, ...built.cells[edge]]) element.className = classes;
    row.cells[2].textContent = place === "tree" ? "●" : "";
    row.cells[3].textContent = place === "aside" ? "○" : "";
    row.cells[4].textContent = why;
  });
  built.headings.forEach((heading, vertex) => {
    heading.textContent = penalties.has(vertex) ? `+${penalties.get(vertex)}` : "";
  });
  if (isNew) fitMatrix();
  const edge = step.marks.at(-1)?.[0] ?? run.tables[step.table].order[0];
  reveal(byId("table-scroller"), built.rows[edge]?.cells[0]);
  reveal(byId("matrix-scroller"), built.cells[edge]?.[0]);
}

// Scrolls only the pane, never the page, and only if the cell is near or beyond its rim.
function reveal(scroller, cell) {
  if (!cell) return;
  const [pane, box] = [scroller, cell].map((element) => element.getBoundingClientRect());
  if (box.top < pane.top + box.height || box.bottom > pane.bottom - box.height) {
    scroller.scrollTop += box.top + box.height / 2 - pane.top - pane.height / 2;
  }
  if (box.left < pane.left + pane.width / 4 || box.right > pane.right) {
    scroller.scrollLeft += box.left + box.width / 2 - pane.left - pane.width / 2;
  }
}

function show(index) {
  moveStatesTo(Math.min(Math.max(index, 0), steps.length - 1));
  const step = steps[current];
  const marks = new Map(step.marks.map(([edge, mark]) => [edge, run.marks[mark]]));
  const penalties = new Map(step.penalties);
  showPicture(step, marks, penalties);
  showStory(step);
  showTables(step, marks, penalties);
  byId("weight").textContent = step.weight;
  byId("count").textContent = `${step.number} of ${run.last}`;
  byId("slider").value = current;
  byId("back").disabled = byId("skip-back").disabled = current === 0;
  byId("next").disabled = byId("skip").disabled = current === steps.length - 1;
  for (const button of byId("stages").children) button.setAttribute("aria-current", button.textContent === step.stage);
}

function skip(direction) {
  let index = current + direction;
  while (steps[index] && !steps[index].isMilestone) index += direction;
  show(index);
}

// An address that ends in #12 opens at step 12.
function showLinkedStep() {
  const number = /^#\d+$/.test(location.hash) ? Number(location.hash.slice(1)) : run.opensAt;
  show(steps.findLastIndex((step) => step.number <= number));
}

const back = () => show(current - 1);
const next = () => show(current + 1);
const keys = {
  ArrowLeft: back,
  ArrowRight: next,
  PageUp: back,
  PageDown: next,
  Home: () => show(0),
  End: () => show(steps.length - 1),
  "[": () => skip(-1),
  "]": () => skip(1),
};
addEventListener("keydown", (event) => {
  // Some keyboards need AltGr, which counts as Ctrl and Alt, to type a bracket.
  const isShortcut = event.metaKey || (event.key.length > 1 && (event.altKey || event.ctrlKey));
  if (isShortcut || !Object.hasOwn(keys, event.key)) return;
  event.preventDefault();
  keys[event.key]();
});
addEventListener("resize", fitPicture);
addEventListener("resize", fitMatrix);
addEventListener("hashchange", showLinkedStep);
byId("enlarge").onclick = () => {
  isEnlarged = !isEnlarged;
  fitPicture();
  show(current);
};
byId("back").onclick = back;
byId("next").onclick = next;
byId("skip-back").onclick = keys["["];
byId("skip").onclick = keys["]"];
byId("slider").max = steps.length - 1;
byId("slider").oninput = (event) => show(Number(event.target.value));
for (const stage of new Set(steps.map((step) => step.stage))) {
  add(byId("stages"), "button", stage).onclick = () => show(steps.findIndex((step) => step.stage === stage));
}

byId("title").textContent = run.title;
byId("notice").textContent = run.notice;
byId("notice").hidden = !run.notice;
byId("matrix-pane").hidden = !run.hasMatrix;
showLinkedStep();
fitPicture();
